package org.shapeletmil.boost;

import com.google.common.primitives.Ints;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.inject.Module;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.boost.internal.Decision;
import org.shapeletmil.boost.internal.Tuning;
import org.shapeletmil.boost.internal.WiredTrainer;

/**
 * The entry point for training.
 *
 * <pre>{@code Model model = Mil.trainer().seed(1).build().train(data);}</pre>
 */
public final class Mil {
  private Mil() {}

  /** Starts a trainer with the default options. */
  public static Builder trainer() {
    return new Builder();
  }

  /** Collects a trainer's options. {@link TrainingOptions} describes each of them. */
  public static final class Builder {
    private TrainingOptions options = TrainingOptions.defaults();
    private ProgressListener listener = ProgressListener.NONE;
    private Plugins plugins = Plugins.load();
    private final List<Module> modules = new ArrayList<>();

    private Builder() {}

    /** Sets every option that is set in {@code options}. */
    @CanIgnoreReturnValue
    public Builder options(TrainingOptions options) {
      options.asMap().forEach(this::option);
      return this;
    }

    /** Sets any option by the name of its command-line flag, such as {@code "max-rounds"}. */
    @CanIgnoreReturnValue
    public Builder option(String key, Object value) {
      options = options.with(key, value);
      return this;
    }

    /** Sets the preset: {@code auto} or {@code paper}. */
    @CanIgnoreReturnValue
    public Builder preset(String preset) {
      return option("preset", preset);
    }

    /** Sets the kernel, such as {@code gaussian:gamma=0.5}. */
    @CanIgnoreReturnValue
    public Builder kernel(String spec) {
      return option("kernel", spec);
    }

    /** Sets the largest share of bags that may fall inside the margin. */
    @CanIgnoreReturnValue
    public Builder nu(double nu) {
      return option("nu", nu);
    }

    /** Sets the window lengths. */
    @CanIgnoreReturnValue
    public Builder lengths(int... lengths) {
      return option("lengths", Ints.join(",", lengths));
    }

    /** Sets the most shapelets that the model may have. */
    @CanIgnoreReturnValue
    public Builder maxShapelets(int count) {
      return option("max-shapelets", count);
    }

    /** Sets the time after which training returns the best model so far. */
    @CanIgnoreReturnValue
    public Builder timeLimit(Duration limit) {
      return option("time-limit", limit.getSeconds() + limit.getNano() / 1e9);
    }

    /** Sets the seed of all random choices. */
    @CanIgnoreReturnValue
    public Builder seed(long seed) {
      return option("seed", seed);
    }

    /** Sets the number of threads, which does not change the model. */
    @CanIgnoreReturnValue
    public Builder threads(int threads) {
      return option("threads", threads);
    }

    /** Sets the listener that hears of progress and warnings, and may cancel. */
    @CanIgnoreReturnValue
    public Builder listener(ProgressListener listener) {
      this.listener = listener;
      return this;
    }

    /** Sets where plug-ins are looked up. */
    @CanIgnoreReturnValue
    public Builder plugins(Plugins plugins) {
      this.plugins = plugins;
      return this;
    }

    /**
     * Adds Guice modules that override the wiring. They may bind {@code LpSolver}, {@code
     * SocpSolver}, {@code ComputeBackend}, {@code WeakLearner}, {@code Reducer}, {@code
     * TrainingMethod}, {@code Plugins} and {@code ProgressListener}. Solvers' answers are still
     * verified. They may also contribute plug-ins of any family, by binding its provider interface,
     * such as {@code KernelProvider}, alone or through a {@code Multibinder}.
     */
    @CanIgnoreReturnValue
    public Builder modules(Module... modules) {
      this.modules.addAll(List.of(modules));
      return this;
    }

    /**
     * Returns an immutable, thread-safe trainer.
     *
     * @throws InputException if an option names a plug-in that is unknown or unavailable
     */
    public Trainer build() {
      Plugins installed = plugins;
      List<Module> overrides = List.copyOf(modules);
      return options.tune().isEmpty() && !Decision.isSought(options)
          ? WiredTrainer.wire(options, installed, listener, overrides)
          : new Tuning(
              options,
              listener,
              (point, told) -> WiredTrainer.wire(point, installed, told, overrides));
    }
  }
}
