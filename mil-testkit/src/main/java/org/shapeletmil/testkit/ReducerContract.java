package org.shapeletmil.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.StringKernel;
import org.shapeletmil.api.kernel.VectorKernel;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;

/** What every {@link Reducer} must do. Extend it in a JUnit 5 test. */
public abstract class ReducerContract {
  private static final int COUNT = 6;

  private final RandomInstances random = new RandomInstances(2);

  /** Creates the contract. */
  protected ReducerContract() {}

  /** Returns the reducer under test. */
  protected abstract Reducer reducer();

  /** Returns the back end that tasks carry; by default {@code scalar}, from mil-kernels. */
  protected ComputeBackend compute() {
    return Plugins.load().computeBackends().create(Spec.of("scalar"));
  }

  /** Returns whether the reducer keeps to the number of candidates that a task asks for. */
  protected boolean honoursCount() {
    return true;
  }

  @Test
  void reducesWindows() {
    List<Instances> bags = List.of(random.windows(40, 5, 1), random.windows(3, 5, 2));
    assertThat(check(bags, nearness())).allMatch(candidate -> candidate.dimension() == 5);
  }

  @Test
  void keepsSparseInstancesSparse() {
    assertThat(check(bags(() -> random.sparse(500, 0.02)), nearness()))
        .allMatch(candidate -> candidate instanceof Instance.Sparse)
        .allMatch(candidate -> candidate.dimension() == 500);
  }

  @Test
  void reducesText() {
    List<Instances> bags = bags(() -> random.text(6));
    StringKernel kernel = (x, z) -> x.equals(z) ? 2 : x.codePointAt(0) == z.codePointAt(0) ? 1 : 0;
    assumeFalse(reducer().needsEqualVectors(), "the reducer averages vectors");
    assertThat(check(bags, kernel)).allMatch(candidate -> candidate instanceof Instance.Text);
  }

  @Test
  void returnsEachOfFewDistinctInstancesOnce() {
    List<Instance> three = RandomInstances.several(3, () -> random.dense(4));
    List<Instances> bags = Collections.nCopies(50, Instances.of(three));
    assertThat(reduce(bags, 100, nearness())).containsExactlyInAnyOrderElementsOf(three);
  }

  @Test
  void reducesASingleInstance() {
    List<Instance> one = List.of(random.dense(4));
    assertThat(reduce(List.of(Instances.of(one)), COUNT, nearness())).isEqualTo(one);
  }

  private List<Instance> check(List<Instances> bags, Kernel<?> kernel) {
    List<Instance> candidates = reduce(bags, COUNT, kernel);
    assertThat(candidates).hasSizeGreaterThan(1).doesNotHaveDuplicates();
    if (honoursCount()) {
      assertThat(candidates).hasSizeLessThanOrEqualTo(COUNT);
    }
    assertThat(reduce(bags, COUNT, kernel)).as("an equal task").isEqualTo(candidates);
    return candidates;
  }

  private List<Instance> reduce(List<Instances> bags, int count, Kernel<?> kernel) {
    return reducer().reduce(new Reducer.Task(bags, count, kernel, compute(), 7));
  }

  private static List<Instances> bags(Supplier<Instance> source) {
    return Stream.generate(() -> Instances.of(RandomInstances.several(8, source)))
        .limit(5)
        .toList();
  }

  private static VectorKernel nearness() {
    return (x, z) ->
        Math.exp(-IntStream.range(0, x.length).mapToDouble(j -> Math.abs(x[j] - z[j])).sum());
  }
}
