package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.learn.ReducerProvider;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.io.Models;
import org.shapeletmil.timeseries.Synthetic;

class RepeatabilityTest {
  private static final Dataset DATA = Synthetic.cylinderBellFunnel(24, 48, 1);

  @TempDir Path folder;

  @BothPresets
  void oneSeedGivesOneModelOnAnyThreadsAndEveryTime(String preset) {
    // Every sample occurs twice, so that candidates tie.
    Dataset tied = DATA.subset(IntStream.range(0, 2 * DATA.size()).map(row -> row / 2).toArray());
    Trainer trainer = Toys.trainer(preset).threads(1).build();
    byte[] expected = Models.toBytes(trainer.train(tied));
    assertThat(Models.toBytes(trainer.train(tied))).isEqualTo(expected);
    assertThat(Models.toBytes(Toys.trainer(preset).threads(2).build().train(tied)))
        .isEqualTo(expected);
    assertThat(Models.toBytes(Toys.trainer(preset).threads(8).build().train(tied)))
        .isEqualTo(expected);
    assertThat(Models.toBytes(Toys.trainer(preset).seed(2).build().train(tied)))
        .isNotEqualTo(expected);
  }

  @BothPresets
  void cancellingAtAnyPointLeavesAUsableModel(String preset) {
    for (int polls : new int[] {0, 3, 40, 60}) {
      AtomicInteger asked = new AtomicInteger();
      Model model =
          Toys.trainer(preset)
              .threads(1)
              .listener(new Toys.Listener(() -> asked.incrementAndGet() > polls))
              .build()
              .train(DATA);
      assertThat(model.provenance().stopReason()).isEqualTo(StopReason.CANCELLED);
      assertThat(Toys.accuracy(model, DATA)).isGreaterThan(0.6);
    }
  }

  @Test
  void interruptingTheThreadCancels() {
    Trainer trainer = Toys.trainer("auto").build();
    Thread.currentThread().interrupt();
    Model model = trainer.train(DATA);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(model.provenance().stopReason()).isEqualTo(StopReason.CANCELLED);
  }

  @BothPresets
  void aPassedTimeLimitLeavesAUsableModel(String preset) {
    Model model = Toys.trainer(preset).timeLimit(Duration.ofNanos(1)).build().train(DATA);
    assertThat(model.provenance().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    assertThat(Toys.accuracy(model, DATA)).isGreaterThan(0.6);
  }

  @BothPresets
  void aCheckpointCutAnywhereResumesToTheSameModel(String preset) throws IOException {
    for (Dataset data : List.of(DATA, Toys.strings(12, "жаба", 1))) {
      Path file = Files.createTempFile(folder, "run", ".checkpoint");
      Trainer trainer = Toys.trainer(preset).option("checkpoint", file).build();
      byte[] expected = Models.toBytes(Toys.trainer(preset).build().train(data));
      assertThat(Models.toBytes(trainer.train(data))).isEqualTo(expected);
      byte[] whole = Files.readAllBytes(file);
      for (int percent : new int[] {30, 85, 100}) {
        Files.write(file, Arrays.copyOf(whole, whole.length * percent / 100));
        assertThat(Models.toBytes(trainer.train(data))).isEqualTo(expected);
      }
    }
  }

  @Test
  void finishedStepsAreNotDoneAgain() {
    AtomicInteger calls = new AtomicInteger();
    Plugins plugins = Plugins.load();
    Reducer random = plugins.reducers().create(Spec.of("random"));
    Trainer trainer =
        Toys.trainer("auto")
            .option("checkpoint", folder.resolve("run"))
            .option("reducer", "counted")
            .plugins(
                plugins.with(
                    new ReducerProvider() {
                      @Override
                      public String name() {
                        return "counted";
                      }

                      @Override
                      public String description() {
                        return "counts its calls";
                      }

                      @Override
                      public Reducer create(Options options) {
                        return task -> {
                          calls.incrementAndGet();
                          return random.reduce(task);
                        };
                      }
                    }))
            .build();
    Model first = trainer.train(DATA);
    assertThat(calls.getAndSet(0)).isPositive();
    assertThat(Toys.scores(trainer.train(DATA), DATA)).isEqualTo(Toys.scores(first, DATA));
    assertThat(calls).hasValue(0);
  }

  @BothPresets
  void aCheckpointBelongsToTheComponentsThatWereBound(String preset) {
    BiFunction<String, Integer, Trainer> taking =
        (file, instance) -> {
          Reducer reducer =
              task ->
                  task.bags().stream()
                      .map(bag -> bag.get(Math.min(instance, bag.size() - 1)))
                      .distinct()
                      .toList();
          return Toys.trainer(preset)
              .option("checkpoint", folder.resolve(file))
              .modules(binder -> binder.bind(Reducer.class).toInstance(reducer))
              .build();
        };
    Toys.trainer(preset).option("checkpoint", folder.resolve("plain")).build().train(DATA);
    assertThatThrownBy(() -> taking.apply("plain", 0).train(DATA))
        .hasMessageContaining("other data, options");

    Model first = taking.apply("bound", 0).train(DATA);
    assertThat(first.provenance().settings())
        .containsEntry("bound.reducer", getClass().getName() + " (a lambda)")
        .containsKeys("data", "views");
    assertThat(Models.toBytes(taking.apply("bound", 0).train(DATA)))
        .isEqualTo(Models.toBytes(first));
    assertThatThrownBy(() -> taking.apply("bound", 9).train(DATA))
        .hasMessageContaining("other data, options");
  }

  @Test
  void aForeignFileOrAnotherRunsCheckpointIsRefusedAndKept() throws IOException {
    Path file = Files.writeString(folder.resolve("notes.txt"), "not a checkpoint, but precious");
    assertThatThrownBy(() -> Toys.trainer("auto").option("checkpoint", file).build().train(DATA))
        .hasMessageContaining("is not a checkpoint");
    assertThat(file).hasContent("not a checkpoint, but precious");
    Mil.Builder trainer = Toys.trainer("auto").option("checkpoint", folder.resolve("run"));
    trainer.build().train(DATA);
    assertThatThrownBy(() -> trainer.seed(2).build().train(DATA))
        .hasMessageContaining("other data, options");
  }
}
