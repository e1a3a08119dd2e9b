package org.shapeletmil.boost.internal.committee;

import java.util.List;

/**
 * Sources that compete within a member. Each member draws from one pool, so that candidates which
 * fit their own rows too well cannot crowd out the others.
 *
 * @param sources the sources; at least one
 * @param share its part of the committee
 * @param perMember how many of the sources a member takes
 */
record SourcePool(List<CandidateSource> sources, double share, int perMember) {}
