package org.shapeletmil.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Provider;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.plugin.Spec;

/** What every {@link Kernel} must do. Extend it in a JUnit 5 test. */
public abstract class KernelContract {
  /** Distances travel in single precision. */
  private static final double TOLERANCE = 1e-4;

  private final RandomInstances random = new RandomInstances(3);

  /** Creates the contract. */
  protected KernelContract() {}

  /** Returns the provider of the kernel under test. */
  protected abstract Provider<Kernel<?>> provider();

  /** Returns the options to test with; by default none is set. */
  protected Spec spec() {
    return Spec.of(provider().name());
  }

  /** Returns the back end to scan with; by default {@code scalar}, from mil-kernels. */
  protected ComputeBackend compute() {
    return Plugins.load().computeBackends().create(Spec.of("scalar"));
  }

  /** Returns how many coordinates more than an instance a pattern has. */
  protected int extraPatternLength() {
    return 0;
  }

  @Test
  void blocksAgreeWithSinglePairs() {
    Kernel<?> kernel = create(spec());
    List<Instance> instances = instances(kernel, 9, 0);
    List<Instance> patterns = instances(kernel, 37, extraPatternLength());
    float[] block = distances(kernel, instances, patterns);
    for (int k = 0; k < block.length; k++) {
      Instance z = patterns.get(k % patterns.size());
      double expected = similarity(kernel, instances.get(k / patterns.size()), z);
      assertThat(kernel.profile(z.dimension()).apply(block[k]))
          .isCloseTo(expected, within(TOLERANCE * (1 + Math.abs(expected))));
    }
  }

  @Test
  void aDistanceDoesNotDependOnTheOtherPatterns() {
    Kernel<?> kernel = create(spec());
    List<Instance> instance = instances(kernel, 1, 0);
    List<Instance> patterns = instances(kernel, 20, extraPatternLength());
    float[] together = distances(kernel, instance, patterns);
    for (int p = 0; p < together.length; p++) {
      assertThat(distances(kernel, instance, List.of(patterns.get(p))))
          .containsExactly(together[p]);
    }
  }

  @Test
  void theProfileNeverRises() {
    Kernel<?> kernel = create(spec());
    List<Instance> patterns = instances(kernel, 10, extraPatternLength());
    float[] distances = distances(kernel, instances(kernel, 10, 0), patterns);
    Arrays.sort(distances);
    Profile profile = kernel.profile(patterns.get(0).dimension());
    for (int k = 1; k < distances.length; k++) {
      assertThat(profile.apply(distances[k])).isLessThanOrEqualTo(profile.apply(distances[k - 1]));
    }
  }

  @Test
  void gammaScalesAnExponentialProfileAndLeavesTheDistance() {
    Kernel<?> kernel = create(spec());
    assumeTrue(
        kernel.profile(5).rate().isPresent()
            && provider().options().stream().anyMatch(option -> option.key().equals("gamma")),
        "the kernel is not exponential in gamma");
    Kernel<?> wide = create(spec().with("gamma", 0.5));
    Kernel<?> narrow = create(spec().with("gamma", 2));
    List<Instance> instances = instances(kernel, 4, 0);
    List<Instance> patterns = instances(kernel, 4, extraPatternLength());
    assertThat(distances(wide, instances, patterns))
        .isEqualTo(distances(narrow, instances, patterns));
    assertThat(narrow.profile(5).rate().orElseThrow() / wide.profile(5).rate().orElseThrow())
        .isCloseTo(4, within(1e-12));
  }

  @Test
  void aKernelDeclaredDefiniteHasACholeskyFactor() {
    Kernel<?> kernel = create(spec());
    assumeTrue(kernel.isPositiveSemiDefinite(), "the kernel is not declared definite");
    List<Instance> xs = instances(kernel, 40, 0);
    double[][] factor = new double[xs.size()][xs.size()];
    for (int i = 0; i < xs.size(); i++) {
      for (int j = 0; j <= i; j++) {
        double value = similarity(kernel, xs.get(i), xs.get(j));
        double slack = 1e-7 * (1 + Math.abs(value));
        assertThat(similarity(kernel, xs.get(j), xs.get(i))).isCloseTo(value, within(slack));
        for (int k = 0; k < j; k++) {
          value -= factor[i][k] * factor[j][k];
        }
        factor[i][j] = i == j ? Math.sqrt(value + slack) : value / factor[j][j];
      }
      assertThat(factor[i][i]).as("pivot %d", i).isPositive();
    }
  }

  @Test
  void givesTheSameBitsOnEveryThread() {
    Kernel<?> kernel = create(spec());
    List<Instance> patterns = instances(kernel, 5, extraPatternLength());
    PatternScanner scanner = PatternScanner.of(kernel, patterns, compute());
    Instances bag = Instances.of(instances(kernel, 12, 0));
    List<float[]> blocks =
        IntStream.range(0, 16).parallel().mapToObj(run -> scanner.distances(bag, 0, 12)).toList();
    float[] expected = scanner.distances(bag, 0, 12);
    assertThat(blocks).allSatisfy(block -> assertThat(block).isEqualTo(expected));
  }

  private Kernel<?> create(Spec spec) {
    return new Registry<>("kernel", List.of(provider())).create(spec);
  }

  /** Returns instances whose lengths vary if the kernel accepts that. */
  private List<Instance> instances(Kernel<?> kernel, int count, int extraLength) {
    return IntStream.range(0, count)
        .map(i -> 6 + extraLength + (kernel.acceptsUnequalLengths() ? i % 3 : 0))
        .<Instance>mapToObj(n -> kernel.readsText() ? random.text(n) : random.dense(n))
        .toList();
  }

  private float[] distances(Kernel<?> kernel, List<Instance> instances, List<Instance> patterns) {
    return PatternScanner.of(kernel, patterns, compute())
        .distances(Instances.of(instances), 0, instances.size());
  }

  private static <T> double similarity(Kernel<T> kernel, Instance x, Instance z) {
    return kernel.similarity(kernel.input(x), kernel.input(z));
  }
}
