package org.shapeletmil.bench.internal.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.plugin.Spec;

/**
 * The contracted search of the Shapelet Transform (Hills et al. 2014; Bostrom and Bagnall 2017). It
 * draws z-normalised windows at random, rates each by how well the distance to it separates its own
 * class from the rest, and keeps each class's best that do not overlap.
 */
final class ShapeletSearch {
  private static final int USUAL_CANDIDATES = 10_000;
  private static final int USUAL_PER_CLASS = 200;

  /** Two z-normalised values are always -1 and 1. */
  private static final int SHORTEST = 3;

  /** Candidates of one length, which share a pass over the data. */
  private static final int BATCH = 64;

  private static final int BATCHES_PER_ROUND = 8;

  /** The rest of the time limit is left for the transform and the forest. */
  private static final double TIME_SHARE = 0.8;

  /** A candidate that gains fewer bits is kept only if it is its class's best. */
  private static final double LEAST_GAIN = 0.05;

  private static final Spec KERNEL = Spec.of("euclidean").with("mean", true);
  private static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparing(Candidate::split, InformationGain.Split.BEST_FIRST);

  private record Candidate(
      Shapelet shapelet,
      int row,
      int channel,
      int offset,
      int length,
      InformationGain.Split split) {
    boolean overlaps(Candidate other) {
      return row == other.row
          && channel == other.channel
          && offset < other.offset + other.length
          && other.offset < offset + length;
    }
  }

  private final Job job;
  private final Dataset data;
  private final List<Integer> lengths;
  private final int[][] rowsOfClass;
  private final int most;
  private final int perClass;
  private long tried;

  ShapeletSearch(Job job) {
    this.job = job;
    data = job.data();
    int steps = SeriesWindows.typicalLength(data);
    int shortest = Math.min(SHORTEST, steps);
    lengths =
        job.options().lengths().isEmpty()
            ? IntStream.rangeClosed(shortest, Math.max(shortest, steps / 2)).boxed().toList()
            : job.options().lengths();
    rowsOfClass = new int[data.classes().size()][];
    Arrays.setAll(
        rowsOfClass,
        c -> Arrays.stream(job.allRows()).filter(row -> data.classOf(row) == c).toArray());
    most = job.options().maxShapelets().orElse(USUAL_PER_CLASS * rowsOfClass.length);
    perClass = Math.max(1, most / rowsOfClass.length);
  }

  /** Tries this many candidates, or the usual number, or as many as the time limit allows. */
  List<Shapelet> run(OptionalInt candidates) {
    long wanted =
        candidates.isPresent()
            ? candidates.getAsInt()
            : job.options().timeLimit().isPresent()
                ? Math.max(USUAL_CANDIDATES, windowCount())
                : USUAL_CANDIDATES;
    SplittableRandom random = new SplittableRandom(job.options().seed());
    List<Candidate> kept = List.of();
    do {
      int count = (int) Math.min(BATCH * BATCHES_PER_ROUND, wanted - tried);
      long[] seeds = random.longs((count + BATCH - 1) / BATCH).toArray();
      List<List<Candidate>> batches =
          job.context()
              .workers()
              .map(
                  seeds.length,
                  b ->
                      tried + b > 0 && job.mustStopAfter(TIME_SHARE)
                          ? List.of()
                          : batch(
                              Math.min(BATCH, count - b * BATCH), new SplittableRandom(seeds[b])));
      tried += batches.stream().mapToInt(List::size).sum();
      kept = select(Stream.concat(kept.stream(), batches.stream().flatMap(List::stream)));
      job.context().progress("searching", (int) (1000.0 * (double) tried / (double) wanted), 1000);
    } while (tried < wanted && !job.mustStopAfter(TIME_SHARE));
    return kept.stream().limit(most).map(Candidate::shapelet).toList();
  }

  /** Returns how many candidates were rated. */
  long tried() {
    return tried;
  }

  private long windowCount() {
    return data.samples().stream()
        .mapToLong(
            series ->
                series.dimension()
                    * lengths.stream().mapToLong(l -> Math.max(1, series.size() - l + 1)).sum())
        .sum();
  }

  private List<Candidate> batch(int count, SplittableRandom random) {
    int length = lengths.get(random.nextInt(lengths.size()));
    int channel = random.nextInt(data.schema().dimension());
    SeriesWindows windows = SeriesWindows.of(job, length, channel, true);
    int[] rows = new int[count];
    int[] offsets = new int[count];
    List<Instance> patterns = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      int[] ofClass = rowsOfClass[random.nextInt(rowsOfClass.length)];
      rows[c] = ofClass[random.nextInt(ofClass.length)];
      offsets[c] = random.nextInt(windows.bags().get(rows[c]).size());
      patterns.add(windows.bags().get(rows[c]).get(offsets[c]));
    }
    PatternScanner scanner = job.context().compute().scanner(Measure.SQUARED_EUCLIDEAN, patterns);
    List<float[]> nearest = windows.bags().stream().map(scanner::nearest).toList();
    return IntStream.range(0, count)
        .mapToObj(
            c -> {
              float[] distances = new float[data.size()];
              for (int row = 0; row < distances.length; row++) {
                distances[row] = (float) Math.sqrt(nearest.get(row)[c] / length);
              }
              int own = data.classOf(rows[c]);
              return new Candidate(
                  Shapelet.of(windows.view(), KERNEL, patterns.get(c)),
                  rows[c],
                  channel,
                  offsets[c],
                  length,
                  InformationGain.bestSplit(
                      distances, row -> data.classOf(row) == own, job::weight));
            })
        .toList();
  }

  private List<Candidate> select(Stream<Candidate> candidates) {
    List<Candidate> kept = new ArrayList<>();
    int[] counts = new int[rowsOfClass.length];
    for (Candidate candidate : candidates.sorted(BEST_FIRST).toList()) {
      int own = data.classOf(candidate.row());
      if (counts[own] == 0
          || (counts[own] < perClass
              && candidate.split().gain() >= LEAST_GAIN
              && kept.stream().noneMatch(candidate::overlaps))) {
        counts[own]++;
        kept.add(candidate);
      }
    }
    return kept;
  }
}
