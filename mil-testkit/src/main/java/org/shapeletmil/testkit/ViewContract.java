package org.shapeletmil.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.api.view.View;
import org.shapeletmil.api.view.ViewFactory;

/** What every {@link ViewFactory} and its views must do. Extend it in a JUnit 5 test. */
public abstract class ViewContract {
  /** From far shorter to longer than a usual window. */
  private static final int[] SIZES = {40, 1, 2, 9, 25};

  /** Creates the contract. */
  protected ViewContract() {}

  /** Returns the factory under test, with its options chosen. */
  protected abstract ViewFactory factory();

  /** Returns data that suits the view; by default random samples of unequal sizes. */
  protected Dataset data() {
    RandomInstances random = new RandomInstances(4);
    Dataset.Builder data = Dataset.builder();
    for (int size : SIZES) {
      data.add(random.sample(factory().kind(), size), size % 2 == 0 ? "even" : "odd");
    }
    return data.build();
  }

  @Test
  void yieldsTheInstancesThatItDeclares() {
    List<Instance> instances = allInstances(open());
    assertThat(instances).allMatch(x -> (x instanceof Instance.Text) == factory().yieldsText());
    if (!factory().yieldsText()) {
      assertThat(instances).allMatch(x -> Arrays.stream(x.toArray()).allMatch(Double::isFinite));
      if (!factory().mixesLengths()) {
        assertThat(instances).allMatch(x -> x.dimension() == instances.get(0).dimension());
      }
    }
  }

  @Test
  void statedNormsAreThoseOfTheInstances() {
    View view = open();
    for (Sample sample : data().samples()) {
      if (view.instances(sample) instanceof DenseInstances bag) {
        for (int i = 0; i < bag.size(); i++) {
          double norm = Arrays.stream(bag.get(i).toArray()).map(v -> v * v).sum();
          assertThat((double) bag.squaredNorms()[i]).isCloseTo(norm, within(1e-3 * (1 + norm)));
        }
      }
    }
  }

  @Test
  void aReopenedViewGivesTheSameInstances() {
    ImmutableDoubleArray statistics = factory().fit(data());
    assertThat(factory().fit(data())).isEqualTo(statistics);
    View view = factory().open(statistics);
    List<Instance> first = allInstances(view);
    assertThat(allInstances(view)).isEqualTo(first);
    assertThat(allInstances(factory().open(ImmutableDoubleArray.copyOf(statistics.toArray()))))
        .isEqualTo(first);
  }

  @Test
  void locatesEveryInstanceInsideItsSample() {
    View view = open();
    for (Sample sample : data().samples()) {
      int size = view.instances(sample).size();
      for (int i = 0; i < size; i++) {
        Match match = view.locate(sample, i);
        assertThat(match.offset()).isNotNegative();
        assertThat(match.length()).isPositive();
        assertThat(match.offset() + match.span()).isLessThanOrEqualTo(sample.size());
        assertThat(match.channel()).isBetween(0, sample.dimension() - 1);
      }
    }
  }

  @Test
  void spreadsCreditWithoutLosingAny() {
    View view = open();
    for (Sample sample : data().samples()) {
      Instances bag = view.instances(sample);
      double[] credit = IntStream.range(0, bag.size()).mapToDouble(i -> 1 - i % 4).toArray();
      double[][] importance =
          new double[sample.kind() == DataKind.SERIES ? sample.dimension() : 1][sample.size()];
      view.spread(sample, bag, credit, importance);
      assertThat(Arrays.stream(importance).flatMapToDouble(Arrays::stream).sum())
          .isCloseTo(Arrays.stream(credit).sum(), within(1e-9 * bag.size()));
    }
  }

  @Test
  void laysAPatternOverThePlaceOfItsInstance() {
    View view = open();
    Sample sample = data().sample(0);
    Instances bag = view.instances(sample);
    int last = bag.size() - 1;
    Optional<Match> overlay = view.overlay(sample, last, bag.get(last));
    assumeTrue(overlay.isPresent(), "the view's patterns have no form in the sample's units");
    assertThat(overlay.orElseThrow().offset()).isEqualTo(view.locate(sample, last).offset());
  }

  private View open() {
    return factory().open(factory().fit(data()));
  }

  private List<Instance> allInstances(View view) {
    return data().samples().parallelStream()
        .map(view::instances)
        .flatMap(bag -> IntStream.range(0, bag.size()).mapToObj(bag::get))
        .toList();
  }
}
