package org.shapeletmil.reduction.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;

class ClusteringTest {
  private final Plugins plugins = Plugins.load();

  /** Three groups of five points, each symmetric about its middle one. */
  private final List<Instance> groups =
      IntStream.of(-100, 0, 100)
          .flatMap(centre -> IntStream.rangeClosed(centre - 2, centre + 2))
          .mapToObj(ClusteringTest::point)
          .toList();

  @ParameterizedTest
  @CsvSource({"kmeans, gaussian", "kmedoids, gaussian", "kmedoids, linear", "kmedoids, dtw"})
  void findsTheCentresOfSeparateGroups(String reducer, String kernel) {
    assertThat(reduce(reducer, kernel, groups, 3, 1))
        .containsExactlyInAnyOrder(point(-100), point(0), point(100));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "linear", "dtw"})
  void farthestVisitsEveryGroup(String kernel) {
    assertThat(reduce("farthest", kernel, groups, 3, 1))
        .extracting(x -> Math.round(x.toArray()[0] / 100))
        .containsExactlyInAnyOrder(-1L, 0L, 1L);
  }

  @Test
  void kmedoidsFindsTheStringThatItsGroupVaries() {
    List<Instance> texts =
        Stream.of("aaaaaa", "baaaaa", "abaaaa", "aabaaa", "cccccc", "dccccc", "cdcccc", "ccdccc")
            .<Instance>map(Instance.Text::new)
            .toList();
    assertThat(reduce("kmedoids", "hamming", texts, 2, 1))
        .containsExactlyInAnyOrder(texts.get(0), texts.get(4));
    assertThatThrownBy(() -> reduce("kmeans", "hamming", texts, 2, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("use kmedoids");
  }

  @Test
  void kmeansAveragesSparseVectors() {
    List<Instance> rows =
        List.of(
            new Instance.Sparse(9, new int[] {1}, new float[] {2}),
            new Instance.Sparse(9, new int[] {1, 7}, new float[] {4, 1}));
    assertThat(reduce("kmeans", "gaussian", rows, 1, 1))
        .containsExactly(new Instance.Sparse(9, new int[] {1, 7}, new float[] {3, 0.5f}));
  }

  @Test
  void randomDrawsEveryInstanceEquallyOften() {
    Map<Instance, Integer> draws = new HashMap<>();
    for (int seed = 0; seed < 1500; seed++) {
      reduce("random", "linear", groups, 4, seed).forEach(x -> draws.merge(x, 1, Integer::sum));
    }
    // The mean is 400 and the standard deviation 17.
    assertThat(draws.values()).hasSize(15).allMatch(count -> Math.abs(count - 400) < 70);
  }

  @Test
  void theCountOptionOverridesTheTask() {
    assertThat(reduce("random:count=7", "linear", groups, 3, 1)).hasSize(7);
    assertThatThrownBy(() -> reduce("kmeans:count=-1", "linear", groups, 3, 1))
        .hasMessageContaining("count must not be negative");
  }

  private List<Instance> reduce(
      String reducer, String kernel, List<Instance> instances, int count, long seed) {
    return plugins
        .reducers()
        .create(Spec.parse(reducer))
        .reduce(
            new Reducer.Task(
                Lists.partition(instances, 4).stream().map(Instances::of).toList(),
                count,
                plugins.kernels().create(Spec.parse(kernel)),
                plugins.computeBackends().create(Spec.of("scalar")),
                seed));
  }

  private static Instance point(int value) {
    return new Instance.Dense(new float[] {value});
  }
}
