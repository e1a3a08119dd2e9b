/**
 * The HTML report and the JSON explanations. Java computes every figure's data; the scripts beside
 * the page template only draw it.
 */
@NullMarked
package org.shapeletmil.cli.internal.report;

import org.jspecify.annotations.NullMarked;
