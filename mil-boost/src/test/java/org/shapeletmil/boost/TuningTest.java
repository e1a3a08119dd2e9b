package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.HashMultiset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.kernel.KernelProvider;
import org.shapeletmil.api.kernel.VectorKernel;
import org.shapeletmil.api.learn.TrainingMethod;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.boost.internal.LpBoostProvider;
import org.shapeletmil.boost.internal.TrainingRun;
import org.shapeletmil.io.Models;
import org.shapeletmil.timeseries.Synthetic;

class TuningTest {
  private static final Dataset DATA = Synthetic.motif(30, 40, 1);

  /** The Gaussian kernel if its option is 1000, and a blind one otherwise. */
  private static final class Picky implements KernelProvider {
    @Override
    public String name() {
      return "picky";
    }

    @Override
    public String description() {
      return "works at one setting";
    }

    @Override
    public List<Option> options() {
      return List.of(new Option("alpha", "1", "must be 1000"));
    }

    @Override
    public VectorKernel create(Options options) {
      return options.number("alpha") == 1000 ? (x, z) -> -MathArrays.distance(x, z) : (x, z) -> 0.5;
    }
  }

  private static Mil.Builder picky() {
    return Toys.trainer("auto")
        .plugins(Plugins.load().with(new Picky()))
        .kernel("picky")
        .lengths(10);
  }

  @Test
  void choosesAPluginsOwnOptionAndTrainsAsIfItHadBeenGiven() {
    Model tuned = picky().option("tune", "kernel.alpha=1+1e+3+5").build().train(DATA);
    Model given = picky().kernel("picky:alpha=1e+3").build().train(DATA);

    assertThat(tuned.provenance().tuned()).isEqualTo(Map.of("kernel.alpha", "1e+3"));
    assertThat(tuned.provenance().notes().get(0))
        .contains("chose kernel.alpha=1e+3 by 5-fold", "kernel.alpha=5 had");
    assertThat(Toys.scores(tuned, DATA)).isEqualTo(Toys.scores(given, DATA));
    Model saved = Models.fromBytes(Models.toBytes(tuned), Plugins.load().with(new Picky()));
    assertThat(saved.provenance()).isEqualTo(tuned.provenance());
  }

  @Test
  void everyCombinationIsTriedOnFoldsThatKeepGroupsWhole() {
    List<String> seen = new ArrayList<>();
    TrainingMethod spy =
        (data, context) -> {
          assertThat(HashMultiset.create(data.groups()).entrySet())
              .allMatch(group -> group.getCount() == 3);
          seen.add(context.options().kernels() + " " + data.size());
          return new LpBoostProvider()
              .create(new Options(Spec.of("lpboost"), List.of()))
              .train(data, context);
        };
    Toys.trainer("auto")
        .lengths(10)
        .option("tune", "kernel.gamma=1+2; kernel=gaussian+laplacian")
        .modules(binder -> binder.bind(TrainingMethod.class).toInstance(spy))
        .build()
        .train(DATA.withGroups(IntStream.range(0, 30).mapToObj(row -> "g" + row / 3).toList()));

    assertThat(seen).hasSize(21).last().asString().endsWith(" 30");
    assertThat(Set.copyOf(seen.subList(0, 20)))
        .containsExactlyInAnyOrder(
            "[gaussian:gamma=1] 24",
            "[gaussian:gamma=2] 24",
            "[laplacian:gamma=1] 24",
            "[laplacian:gamma=2] 24");
  }

  @Test
  void aSearchThatRanOutOfTimeSaysSo() {
    Model model =
        picky().option("tune", "nu=0.2+0.4").option("time-limit", "1ms").build().train(DATA);
    assertThat(model.provenance().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    assertThat(model.provenance().warnings())
        .anyMatch(line -> line.startsWith("tuning was cut short"));
  }

  @Test
  void aStageThatRanOutOfItsShareMarksTheModelThoughTimeIsLeft() {
    TrainingMethod hurried =
        (data, context) -> {
          TrainingRun.cutShort(context, "a stage was cut short");
          return Toys.trainer("auto").build().train(data);
        };
    Model model =
        Mil.trainer()
            .option("time-limit", "1d")
            .listener(new Toys.Listener(() -> false))
            .modules(binder -> binder.bind(TrainingMethod.class).toInstance(hurried))
            .build()
            .train(DATA);
    assertThat(model.provenance().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "nu | KEY=A+B+C",
        "nu=0.5 | two or more values",
        "nu=0.5+2 | tune nu=2: nu must be",
        "mu=1+2 | unknown training option 'mu'",
        "nu.x=1+2 | unknown training option 'nu.x'",
        "kernel.beta=1+2 | unknown option 'beta' of picky; known: alpha",
        "reducer.count=1+2 | name it with --reducer",
        "threads=1+2 | cannot choose threads",
        "nu=0.1+0.2;nu=0.3+0.4 | nu twice"
      })
  void mistakesAreRefusedBeforeAnyTraining(String tune, String message) {
    assertThatThrownBy(() -> picky().option("tune", tune).build())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
