package org.shapeletmil.bench.internal.baseline;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.plugin.Spec;

/**
 * MILES (Chen, Bi and Wang 2006): g(B) is the sum over training instances z of w_z max K(x, z),
 * with sparse weights from a 1-norm SVM.
 */
final class Miles {
  private static final List<Double> NUS = List.of(0.5, 0.3, 0.2, 0.15, 0.1);
  private static final int FOLDS = 5;

  private final Job job;
  private final InstanceSpace space;
  private final List<Double> nus;
  private final List<float[]> nearest;

  private record Setting(Spec kernel, double nu) {}

  Miles(Job job) {
    this.job = job;
    space = new InstanceSpace(job);
    nus = job.options().nu().map(List::of).orElse(NUS);
    job.requireMemory(
        2.0 * Float.BYTES * job.data().size() * space.instances().size(),
        "its table of bags by instances");
    PatternScanner scanner = space.scanner(space.instances());
    nearest =
        job.context().workers().map(job.data().size(), row -> scanner.nearest(space.bag(row)));
  }

  Model train() {
    Setting untuned = new Setting(space.kernels().get(0), nus.get(nus.size() / 2));
    Tuner<Setting> tuner = new Tuner<>(job, FOLDS, space.kernels().size() * nus.size(), untuned);
    for (Spec kernel : space.kernels()) {
      if (!tuner.isOver()) {
        List<float[]> features = embed(kernel);
        tuner.offer(
            nus.stream().map(nu -> new Setting(kernel, nu)).toList(),
            (train, test) -> heldOut(features, train, test, tuner::isOver));
      }
    }
    Setting best = tuner.best();
    List<float[]> features = embed(best.kernel());
    List<OneNormSvm.Solution> solutions =
        job.context()
            .workers()
            .map(
                job.problems(),
                p ->
                    svm(features, job.allRows(), p)
                        .solve(List.of(best.nu()), job::mustStop)
                        .get(0));
    return model(solutions, best, tuner.calibration());
  }

  private List<float[]> embed(Spec kernel) {
    return nearest.stream().map(space.similarities(kernel)).toList();
  }

  private List<double[][]> heldOut(
      List<float[]> features, int[] train, int[] test, BooleanSupplier stop) {
    double[][][] outputs = new double[nus.size()][test.length][job.problems()];
    for (int p = 0; p < job.problems(); p++) {
      List<OneNormSvm.Solution> solutions = svm(features, train, p).solve(nus, stop);
      for (int n = 0; n < nus.size(); n++) {
        for (int i = 0; i < test.length; i++) {
          outputs[n][i][p] = solutions.get(n).output(features.get(test[i]));
        }
      }
    }
    return List.of(outputs);
  }

  /** Only the instances of the given bags may be weighted. */
  private OneNormSvm svm(List<float[]> features, int[] rows, int problem) {
    return new OneNormSvm(
        Arrays.stream(rows).mapToObj(features::get).toList(),
        Arrays.stream(rows).flatMap(space::members).toArray(),
        Arrays.stream(rows).mapToDouble(row -> job.sign(problem, row) * job.weight(row)).toArray(),
        job.context().lpSolver());
  }

  private Model model(
      List<OneNormSvm.Solution> solutions, Setting setting, Optional<Calibration> calibration) {
    List<Integer> used =
        solutions.stream()
            .flatMap(solution -> solution.weights().keySet().stream())
            .distinct()
            .sorted()
            .toList();
    return job.linearModel(
        used.stream()
            .map(z -> Shapelet.of(space.view(), setting.kernel(), space.instances().get(z)))
            .toList(),
        solutions.stream().mapToDouble(OneNormSvm.Solution::bias).toArray(),
        solutions.stream()
            .map(
                solution ->
                    used.stream()
                        .mapToDouble(z -> solution.weights().getOrDefault(z, 0.0))
                        .toArray())
            .toArray(double[][]::new),
        calibration,
        Map.of("kernel", setting.kernel(), "nu", setting.nu()),
        solutions.stream().mapToInt(OneNormSvm.Solution::rounds).sum());
  }
}
