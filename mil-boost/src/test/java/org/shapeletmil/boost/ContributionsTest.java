package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import com.google.inject.Inject;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.name.Named;
import com.google.inject.name.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.KernelProvider;
import org.shapeletmil.api.kernel.VectorKernel;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewFactory;
import org.shapeletmil.api.view.ViewProvider;
import org.shapeletmil.io.Models;
import org.shapeletmil.timeseries.Synthetic;

/** What an application's own parts are given. */
class ContributionsTest {
  private static final Dataset DATA = Synthetic.motif(20, 32, 1);

  /** Stands for any service of an application. */
  record Metric(ToDoubleBiFunction<double[], double[]> distance) {}

  static final class InjectedKernel implements KernelProvider {
    private final Metric metric;

    @Inject
    InjectedKernel(Metric metric) {
      this.metric = metric;
    }

    @Override
    public String name() {
      return "injected";
    }

    @Override
    public String description() {
      return "minus the application's metric";
    }

    @Override
    public VectorKernel create(Options options) {
      return (x, z) -> -metric.distance().applyAsDouble(x, z);
    }
  }

  static final class InjectedView implements ViewProvider {
    private final ViewFactory windows;

    @Inject
    InjectedView(Plugins plugins, @Named("length") int length) {
      windows = plugins.views().create(Spec.of("windows").with("length", length));
    }

    @Override
    public String name() {
      return "configured";
    }

    @Override
    public String description() {
      return "windows of the application's length";
    }

    @Override
    public ViewFactory create(Options options) {
      return windows;
    }
  }

  @Test
  void aModuleContributesAKernelAndAViewWithInjectedDependencies() {
    com.google.inject.Module application =
        binder -> {
          binder.bind(Metric.class).toInstance(new Metric(MathArrays::distance1));
          binder.bindConstant().annotatedWith(Names.named("length")).to(9);
          Multibinder.newSetBinder(binder, KernelProvider.class)
              .addBinding()
              .to(InjectedKernel.class);
          binder.bind(ViewProvider.class).to(InjectedView.class);
        };
    Model model =
        Toys.trainer("auto")
            .modules(application)
            .kernel("injected")
            .option("view", "configured")
            .build()
            .train(DATA);

    assertThat(model.shapelets())
        .isNotEmpty()
        .allMatch(
            shapelet ->
                shapelet.kernel().name().equals("injected")
                    && shapelet.leadingPattern().dimension() == 9);
    Plugins plugins =
        Plugins.load()
            .with(new InjectedKernel(new Metric(MathArrays::distance1)))
            .with(new InjectedView(Plugins.load(), 9));
    assertThat(Toys.scores(Models.fromBytes(Models.toBytes(model), plugins), DATA))
        .isEqualTo(Toys.scores(model, DATA));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "paper"})
  void aReducerSeesTheOtherClasses(String preset) {
    Dataset.Builder data = Dataset.builder();
    for (int i = 0; i < 24; i++) {
      data.add(new Sequence("abc".substring(i % 3, i % 3 + 1).repeat(8 + i)), "class " + i % 3);
    }
    Set<String> seen = ConcurrentHashMap.newKeySet();
    Function<List<Instances>, String> letter =
        bags -> ((Instance.Text) bags.get(0).get(0)).text().substring(0, 1);
    Reducer spy =
        task -> {
          seen.add(letter.apply(task.bags()) + task.otherBags().stream().map(letter).toList());
          return List.of(task.bags().get(0).get(0));
        };
    Toys.trainer(preset)
        .kernel("hamming")
        .lengths(3)
        .modules(binder -> binder.bind(Reducer.class).toInstance(spy))
        .build()
        .train(data.build());
    assertThat(seen).containsExactlyInAnyOrder("a[b, c]", "b[a, c]", "c[a, b]");
  }

  @Test
  void noBuiltInKernelAsksForAnOverride() {
    for (String kernel :
        List.of(
            "dtak",
            "dtak:sigma=0.001",
            "dtak:sigma=1000",
            "gak",
            "dtw",
            "polynomial",
            "euclidean")) {
      Model model = Toys.trainer("auto").kernel(kernel).lengths(6).build().train(DATA);
      assertThat(model.provenance().warnings())
          .as(kernel)
          .noneMatch(line -> line.contains("override"));
    }
  }

  @Test
  void anInterruptionStopsASlowKernelInTheMiddleOfAScan() {
    AtomicInteger calls = new AtomicInteger();
    AtomicInteger stopAfter = new AtomicInteger(Integer.MAX_VALUE);
    Metric counting =
        new Metric(
            (x, z) -> {
              calls.incrementAndGet();
              return MathArrays.distance(x, z);
            });
    List<Integer> afterMember = new ArrayList<>();
    ProgressListener listener =
        new ProgressListener() {
          @Override
          public void onProgress(String stage, int done, int total) {
            if (stage.equals("committee")) {
              afterMember.add(calls.get());
            }
          }

          @Override
          public boolean isCancelled() {
            return calls.get() > stopAfter.get();
          }
        };
    Trainer trainer =
        Toys.trainer("auto")
            .plugins(Plugins.load().with(new InjectedKernel(counting)))
            .kernel("injected")
            .lengths(8)
            .threads(1)
            .listener(listener)
            .build();
    trainer.train(DATA);
    int first = afterMember.get(0);
    int second = afterMember.get(1) - first;

    stopAfter.set(first + 1);
    calls.set(0);
    afterMember.clear();
    trainer.train(DATA);
    assertThat(Iterables.getLast(afterMember) - first).isLessThan(second / 4);
  }

  @Test
  void aCheckpointIsRefusedOnceItsKernelHasChanged(@TempDir Path folder) {
    Function<Metric, Trainer> trainer =
        metric ->
            Toys.trainer("auto")
                .plugins(Plugins.load().with(new InjectedKernel(metric)))
                .kernel("injected")
                .lengths(8)
                .option("checkpoint", folder.resolve("run"))
                .build();
    trainer.apply(new Metric(MathArrays::distance1)).train(DATA);
    assertThatThrownBy(() -> trainer.apply(new Metric(MathArrays::distance)).train(DATA))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("checkpoint");
  }
}
