package org.shapeletmil.boost.internal;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.inject.Binding;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.spi.Element;
import com.google.inject.spi.Elements;
import com.google.inject.util.Modules;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.learn.TrainingMethod;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SocpSolver;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Seeds;

/** The trainer that Guice assembles from the chosen plug-ins. */
public final class WiredTrainer implements Trainer {

  /** What a module may bind, by the option that it then replaces. */
  private static final ImmutableMap<Class<?>, String> BINDABLE =
      ImmutableMap.of(
          TrainingMethod.class,
          "trainer",
          ComputeBackend.class,
          "compute",
          LpSolver.class,
          "solver",
          SocpSolver.class,
          "socp-solver",
          Reducer.class,
          "reducer",
          WeakLearner.class,
          "weak-learner");

  private static final int MATCHED_AGAIN = 128;

  private final TrainingMethod method;
  private final Components parts;

  private WiredTrainer(TrainingMethod method, Components parts) {
    this.method = method;
    this.parts = parts;
  }

  /** Assembles a trainer, and checks every plug-in that the options name. */
  public static WiredTrainer wire(
      TrainingOptions options, Plugins plugins, ProgressListener listener, List<Module> overrides) {
    List<Element> elements = Elements.getElements(overrides);
    Injector injector =
        Guice.createInjector(
            Modules.override(new TrainingModule(options, plugins, listener))
                .with(Elements.getModule(elements)));
    Map<String, String> bound = new TreeMap<>();
    for (Element element : elements) {
      if (element instanceof Binding<?> binding && binding.getKey().getAnnotationType() == null) {
        String option = BINDABLE.get(binding.getKey().getTypeLiteral().getRawType());
        if (option != null) {
          bound.put(option, nameOf(provide(injector, binding.getKey())));
        }
      }
    }
    Components parts =
        new Components(
            provide(injector, Key.get(TrainingOptions.class)),
            provide(injector, TrainingModule.ALL_PLUGINS),
            provide(injector, Key.get(ProgressListener.class)),
            provide(injector, Key.get(ComputeBackend.class)),
            provide(injector, Key.get(LpSolver.class)),
            bound.getOrDefault("solver", options.solver().name()),
            () -> provide(injector, Key.get(SocpSolver.class)),
            provide(injector, new Key<Optional<Reducer>>() {}),
            provide(injector, new Key<Optional<WeakLearner>>() {}),
            bound);
    Iterables.concat(options.kernels(), options.addedKernels())
        .forEach(parts.plugins().kernels()::create);
    Iterables.concat(options.views(), options.addedViews())
        .forEach(parts.plugins().views()::create);
    return new WiredTrainer(provide(injector, Key.get(TrainingMethod.class)), parts);
  }

  /**
   * A lambda's class has another name in every JVM, so it goes by the class that it is written in.
   */
  private static String nameOf(Object component) {
    return component.getClass().getName().replaceFirst("\\$\\$Lambda.*", " (a lambda)");
  }

  @Override
  public Model train(Dataset data) {
    return (Model) fit(requireClasses(data));
  }

  static Dataset requireClasses(Dataset data) {
    if (data.task() != Task.CLASSIFICATION) {
      throw new InputException("train learns classes, but the data is for " + data.task())
          .withRemedy("call fit");
    }
    return data;
  }

  @Override
  public Predictor fit(Dataset given) {
    Dataset data = given.counted();
    return fit(data, start(Optional.of(data), parts.options().timeLimit()));
  }

  Predictor fit(Dataset data, TrainingRun run) {
    LabelTable labels = TrainingRun.labelsOf(data, run);
    labels.requireLearnable(run::warn);
    Decision.check(run.options(), labels);
    Predictor model =
        data.task() == Task.CLASSIFICATION ? method.train(data, run) : method.fit(data, run);
    return run.signed(familiar(model, data, labels, run).withTrainingData(data));
  }

  /**
   * A method that has not kept its responses has a sample matched again, unless the user is
   * waiting.
   */
  private static Predictor familiar(
      Predictor model, Dataset data, LabelTable labels, TrainingRun run) {
    if (model.dataProfile().familiarity().isPresent() || run.interruption().isPresent()) {
      return model;
    }
    int[] rows = labels.sample(MATCHED_AGAIN, 2, Seeds.random(run.options().seed(), "familiar", 0));
    List<double[]> responses =
        run.workers().map(rows.length, k -> model.responses(data.sample(rows[k])));
    return Familiarities.added(
        model, labels.subset(rows), s -> responses.stream().mapToDouble(row -> row[s]).toArray());
  }

  /**
   * Starts a run, and with it the clock.
   *
   * @param data the training data, if this process holds it
   * @param limit the part of the time limit that this run gets
   */
  public TrainingRun start(Optional<Dataset> data, Optional<Duration> limit) {
    return new TrainingRun(parts, data, limit);
  }

  /** Lets an input error through as itself, not as a report on the wiring. */
  private static <T> T provide(Injector injector, Key<T> key) {
    try {
      return injector.getInstance(key);
    } catch (ProvisionException e) {
      for (var message : e.getErrorMessages()) {
        if (message.getCause() instanceof InputException input) {
          throw input;
        }
      }
      throw e;
    }
  }
}
