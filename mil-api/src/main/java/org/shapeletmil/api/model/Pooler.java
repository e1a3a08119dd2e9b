package org.shapeletmil.api.model;

import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.kernel.PatternScanner;

/**
 * All that one {@link Pooling} does: it makes a response of a bag's values, and says which
 * instances that response is owed to. Scans, explanations and training know no pooling by name.
 */
interface Pooler {
  /** What a pass over a bag must find out, which decides how fast it can be. */
  enum Pass {
    /** Each pattern's smallest distance. */
    NEAREST,
    /** That, and the instances that each pattern wins against the others. */
    CONTEST,
    /** Every distance. */
    BLOCKS
  }

  /** Returns the quickest pass that serves a shapelet. */
  default Pass pass(Shapelet shapelet) {
    return Pass.BLOCKS;
  }

  /** Returns the part of a shapelet that gives an instance its value. */
  default Shapelet valued(Shapelet shapelet) {
    return shapelet;
  }

  /** Returns the response from a pass that is quicker than {@link Pass#BLOCKS}, if it named one. */
  default double respond(ScanTerm term, PatternScanner.Contest found, int instances) {
    throw new UnsupportedOperationException("this pooling needs every distance");
  }

  /**
   * Starts on a bag. The tally's response equals that of a quicker pass exactly.
   *
   * @param credit hears which instances the response is owed to, if anyone asks
   */
  Tally tally(ScanTerm term, int instances, @Nullable InstanceCredit credit);
}
