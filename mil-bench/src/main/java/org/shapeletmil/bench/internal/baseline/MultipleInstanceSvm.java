package org.shapeletmil.bench.internal.baseline;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.plugin.Spec;

/**
 * The heuristics mi-SVM and MI-SVM (Andrews, Tsochantaridis and Hofmann 2002). Both alternate
 * between training an SVM and choosing what the positive bags contribute to it, and score a bag by
 * its best instance.
 */
final class MultipleInstanceSvm {
  private static final int FOLDS = 5;
  private static final int USUAL_MAX_ROUNDS = 50;

  /** What a positive bag contributes. */
  enum Level {
    /** All its instances, at first as positives, then labelled by the SVM (mi-SVM). */
    INSTANCE,
    /** One positive: at first its mean, then its best instance (MI-SVM). */
    BAG
  }

  private record Setting(Spec kernel, double cost) {}

  private record Fit(DualSvm svm, int rounds, boolean settled) {}

  private final Job job;
  private final Level level;
  private final List<Double> costs;
  private final InstanceSpace space;

  /** All instances, followed at the bag level by each bag's mean. */
  private final List<Instance> points;

  private final RowCache distances;

  MultipleInstanceSvm(Job job, Level level, List<Double> costs) {
    this.job = job;
    this.level = level;
    this.costs = costs;
    space = new InstanceSpace(job);
    points = new ArrayList<>(space.instances());
    if (level == Level.BAG) {
      Arrays.stream(job.allRows()).mapToObj(row -> mean(space.bag(row))).forEach(points::add);
    }
    distances =
        RowCache.ofDistances(space.scanner(points), Instances.of(points), job.context().workers());
  }

  Model train() {
    Setting untuned = new Setting(space.kernels().get(0), costs.get(costs.size() / 2));
    Tuner<Setting> tuner = new Tuner<>(job, FOLDS, space.kernels().size() * costs.size(), untuned);
    for (Spec kernel : space.kernels()) {
      if (!tuner.isOver()) {
        RowCache gram = gram(kernel);
        tuner.offer(
            costs.stream().map(cost -> new Setting(kernel, cost)).toList(),
            (train, test) -> heldOut(gram, train, test, tuner::isOver));
      }
    }
    Setting best = tuner.best();
    RowCache gram = gram(best.kernel());
    List<Fit> fits =
        job.context()
            .workers()
            .map(job.problems(), p -> fit(gram, job.allRows(), p, best.cost(), job::mustStop));
    if (!fits.stream().allMatch(Fit::settled)) {
      job.ranOutOfRounds();
    }
    double[][] identity = new double[fits.size()][fits.size()];
    IntStream.range(0, fits.size()).forEach(p -> identity[p][p] = 1);
    return job.linearModel(
        fits.stream().map(fit -> shapelet(fit.svm(), best.kernel())).toList(),
        fits.stream().mapToDouble(fit -> fit.svm().bias()).toArray(),
        identity,
        tuner.calibration(),
        Map.of("kernel", best.kernel(), "c", best.cost()),
        fits.stream().mapToInt(Fit::rounds).sum());
  }

  private RowCache gram(Spec kernel) {
    return distances.map(space.similarities(kernel), job.context().workers());
  }

  private List<double[][]> heldOut(RowCache gram, int[] train, int[] test, BooleanSupplier stop) {
    double[][][] outputs = new double[costs.size()][test.length][job.problems()];
    for (int p = 0; p < job.problems(); p++) {
      DualSvm svm = null;
      for (int c = 0; c < costs.size(); c++) {
        // A run that its cost never limited is also the run for every higher cost.
        if (svm == null || svm.wasLimitedByCost()) {
          svm = fit(gram, train, p, costs.get(c), stop).svm();
        }
        for (int i = 0; i < test.length; i++) {
          outputs[c][i][p] = svm.output(witness(svm, test[i]));
        }
      }
    }
    return List.of(outputs);
  }

  private Fit fit(RowCache gram, int[] rows, int problem, double cost, BooleanSupplier stop) {
    DualSvm svm = new DualSvm(gram);
    for (int row : rows) {
      int sign = job.sign(problem, row);
      IntStream start =
          level == Level.BAG && sign > 0 ? IntStream.of(meanOf(row)) : space.members(row);
      start.forEach(point -> svm.label(point, sign, cost * job.weight(row)));
    }
    int[] positives = Arrays.stream(rows).filter(row -> job.sign(problem, row) > 0).toArray();
    int maxRounds = job.options().maxRounds().orElse(USUAL_MAX_ROUNDS);
    for (int round = 1; ; round++) {
      svm.solve(stop);
      int[] labels = svm.labels();
      Arrays.stream(positives).forEach(row -> impute(svm, row, labels));
      boolean settled = Arrays.equals(labels, svm.labels());
      if (settled || round == maxRounds || stop.getAsBoolean()) {
        return new Fit(svm, round, settled);
      }
      for (int row : positives) {
        space
            .members(row)
            .forEach(point -> svm.label(point, labels[point], cost * job.weight(row)));
        if (level == Level.BAG) {
          svm.label(meanOf(row), 0, 0);
        }
      }
    }
  }

  /** Writes the next labels of one positive bag's points; 0 leaves a point out. */
  private void impute(DualSvm svm, int row, int[] labels) {
    if (level == Level.BAG) {
      labels[meanOf(row)] = 0;
      space.members(row).forEach(point -> labels[point] = 0);
    } else {
      space.members(row).forEach(point -> labels[point] = svm.output(point) > 0 ? 1 : -1);
    }
    labels[witness(svm, row)] = 1;
  }

  /** Returns a bag's first best instance. */
  private int witness(DualSvm svm, int row) {
    return space.members(row).reduce((a, b) -> svm.output(b) > svm.output(a) ? b : a).orElseThrow();
  }

  private int meanOf(int row) {
    return space.instances().size() + row;
  }

  private Shapelet shapelet(DualSvm svm, Spec kernel) {
    int[] support =
        IntStream.range(0, points.size()).filter(point -> svm.coefficient(point) != 0).toArray();
    return new Shapelet(
        space.view(),
        kernel,
        Arrays.stream(support).mapToObj(points::get).toList(),
        ImmutableDoubleArray.copyOf(Arrays.stream(support).mapToDouble(svm::coefficient)));
  }

  private static Instance mean(Instances bag) {
    float[] mean = new float[bag.get(0).dimension()];
    for (int i = 0; i < bag.size(); i++) {
      double[] values = bag.get(i).toArray();
      for (int j = 0; j < mean.length; j++) {
        mean[j] += (float) (values[j] / bag.size());
      }
    }
    if (bag.get(0) instanceof Instance.Dense) {
      return new Instance.Dense(mean);
    }
    int[] listed = IntStream.range(0, mean.length).filter(j -> mean[j] != 0).toArray();
    float[] values = new float[listed.length];
    IntStream.range(0, listed.length).forEach(j -> values[j] = mean[listed[j]]);
    return new Instance.Sparse(mean.length, listed, values);
  }
}
