/**
 * Delimited text: its dialect, the roles of its columns and the samples it holds.
 *
 * <p>Every table takes one way, be it a file, a stream, a sheet or a table of labels. {@code
 * TableReader} settles its {@code Dialect} and {@code Preamble}, and {@code Binding} gives the
 * roles that flags or a model set. Each phase of {@code Sniffer} then turns one immutable {@code
 * Shape} into the next, with a reason for each role, which {@code LayoutReport} words. {@code
 * TableSamples}, or for a stream {@code StepReader}, makes the samples.
 */
@NullMarked
package org.shapeletmil.io.internal.table;

import org.jspecify.annotations.NullMarked;
