package org.shapeletmil.bench.internal.baseline;

import java.util.List;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.learn.TrainerProvider;
import org.shapeletmil.api.learn.TrainingMethod;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;

/** Registers the two multiple-instance SVMs, each under a plain name and under the authors' own. */
public abstract sealed class SvmProvider implements TrainerProvider {
  private final String name;
  private final MultipleInstanceSvm.Level level;
  private final String description;

  private SvmProvider(String name, MultipleInstanceSvm.Level level, String description) {
    this.name = name;
    this.level = level;
    this.description = description;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public List<Option> options() {
    return List.of(new Option("c", "1+10+100+1000+10000", "the cost of slack; several are tuned"));
  }

  @Override
  public TrainingMethod create(Options options) {
    List<Double> costs = Grids.positive(options, "c");
    return (data, context) ->
        new MultipleInstanceSvm(
                new Job(data, context, DataKind.BAGS, "kernel", "view", "max-rounds"), level, costs)
            .train();
  }

  /** Registers {@code mi-svm}. */
  public static final class InstanceLevel extends SvmProvider {
    /** Called by the service loader. */
    public InstanceLevel() {
      super(
          "mi-svm",
          MultipleInstanceSvm.Level.INSTANCE,
          "mi-SVM: an SVM that imputes the label of every instance");
    }
  }

  /** Registers {@code mi-SVM}. */
  public static final class InstanceLevelAlias extends SvmProvider {
    /** Called by the service loader. */
    public InstanceLevelAlias() {
      super("mi-SVM", MultipleInstanceSvm.Level.INSTANCE, "another name for mi-svm");
    }
  }

  /** Registers {@code bag-svm}. */
  public static final class BagLevel extends SvmProvider {
    /** Called by the service loader. */
    public BagLevel() {
      super(
          "bag-svm",
          MultipleInstanceSvm.Level.BAG,
          "MI-SVM: an SVM on one witness for each positive bag");
    }
  }

  /** Registers {@code MI-SVM}. */
  public static final class BagLevelAlias extends SvmProvider {
    /** Called by the service loader. */
    public BagLevelAlias() {
      super("MI-SVM", MultipleInstanceSvm.Level.BAG, "another name for bag-svm");
    }
  }
}
