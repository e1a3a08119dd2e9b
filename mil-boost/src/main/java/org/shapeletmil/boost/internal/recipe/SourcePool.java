package org.shapeletmil.boost.internal.recipe;

import java.util.List;

/**
 * Sources that compete within a member. Each member draws from one pool, so that candidates which
 * fit their own rows too well cannot crowd out the others.
 *
 * @param sources the sources; at least one
 * @param share its part of the committee
 * @param perMember how many of the sources a member takes
 */
public record SourcePool(List<CandidateSource> sources, double share, int perMember) {
  /** Returns the only pool. A member takes about half of its sources, so that members differ. */
  static List<SourcePool> single(List<CandidateSource> sources) {
    return List.of(new SourcePool(sources, 1, Math.max(5, sources.size() / 2)));
  }
}
