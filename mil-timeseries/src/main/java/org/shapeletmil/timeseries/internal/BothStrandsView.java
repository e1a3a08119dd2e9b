package org.shapeletmil.timeseries.internal;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Floats;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.instance.ListedInstances;
import org.shapeletmil.api.instance.SparseInstances;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.api.view.View;

/**
 * The substrings of a DNA sequence, and then those of its reverse complement. A match on the other
 * strand is told in the given strand's positions and letters.
 */
final class BothStrandsView implements View {
  private final View strand;
  private final List<Integer> lengths;

  /** Wraps a view of the substrings of some lengths. */
  BothStrandsView(View strand, List<Integer> lengths) {
    this.strand = strand;
    this.lengths = lengths;
  }

  @Override
  public Instances instances(Sample sample) {
    Instances given = strand.instances(sample);
    Instances other = strand.instances(other(sample));
    if (given instanceof SparseInstances first && other instanceof SparseInstances second) {
      return join(first, second);
    }
    return new ListedInstances(
        2 * given.size(), i -> i < given.size() ? given.get(i) : other.get(i - given.size()));
  }

  @Override
  public void spread(Sample sample, Instances bag, double[] credit, double[][] importance) {
    int count = credit.length / 2;
    strand.spread(sample, strand.instances(sample), Arrays.copyOf(credit, count), importance);
    Sequence other = other(sample);
    double[][] mirrored = new double[1][importance[0].length];
    strand.spread(
        other, strand.instances(other), Arrays.copyOfRange(credit, count, 2 * count), mirrored);
    Doubles.reverse(mirrored[0]);
    Arrays.setAll(importance[0], t -> importance[0][t] + mirrored[0][t]);
  }

  @Override
  public Match locate(Sample sample, int instance) {
    int count = count(sample);
    return instance < count
        ? strand.locate(sample, instance)
        : mirror(strand.locate(other(sample), instance - count), sample);
  }

  @Override
  public Optional<Match> overlay(Sample sample, int instance, Instance pattern) {
    int count = count(sample);
    return instance < count
        ? strand.overlay(sample, instance, pattern)
        : strand
            .overlay(other(sample), instance - count, pattern)
            .map(match -> mirror(match, sample));
  }

  private int count(Sample sample) {
    return lengths.stream().mapToInt(length -> SubstringsView.count(sample.size(), length)).sum();
  }

  private static Sequence other(Sample sample) {
    return new Sequence(Strands.reverseComplement(((Sequence) sample).text()));
  }

  private static Match mirror(Match match, Sample sample) {
    return new Match(
        sample.size() - match.offset() - match.length(),
        match.length(),
        1,
        0,
        match.values(),
        Strands.reverseComplement(match.text()));
  }

  private static SparseInstances join(SparseInstances first, SparseInstances second) {
    int entries = first.starts()[first.size()];
    int[] starts = Arrays.copyOf(first.starts(), first.size() + second.size() + 1);
    for (int i = 1; i <= second.size(); i++) {
      starts[first.size() + i] = entries + second.starts()[i];
    }
    return new SparseInstances(
        first.dimension(),
        starts,
        Ints.concat(Arrays.copyOf(first.indices(), entries), second.indices()),
        Floats.concat(Arrays.copyOf(first.values(), entries), second.values()));
  }
}
