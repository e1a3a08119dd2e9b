/** The line-based formats: .ts, FASTA and index:value text. */
@NullMarked
package org.shapeletmil.io.internal.text;

import org.jspecify.annotations.NullMarked;
