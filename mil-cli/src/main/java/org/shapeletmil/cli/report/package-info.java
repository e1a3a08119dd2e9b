/**
 * The HTML report and the JSON explanations. Java computes every figure's data; the scripts beside
 * the page template only draw it. It is not a Java API.
 */
@NullMarked
package org.shapeletmil.cli.report;

import org.jspecify.annotations.NullMarked;
