package org.shapeletmil.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The flags of every command that trains: one for each key of {@link TrainingOptions}. */
public final class TrainingFlags {
  @ArgGroup(
      validate = false,
      heading = "%nTraining (an option given by hand overrides the preset and is not tuned):%n",
      order = 1)
  private Flags flags = new Flags();

  /** Creates the flags with nothing set. */
  public TrainingFlags() {}

  /**
   * Returns the options that were given.
   *
   * @throws InputException if a value does not suit its flag
   */
  public TrainingOptions toOptions() {
    Map<String, @Nullable Object> given = new LinkedHashMap<>();
    given.put("preset", flags.preset);
    given.put("trainer", flags.trainer);
    given.put("kernel", flags.kernels.isEmpty() ? null : String.join(";", flags.kernels));
    given.put("view", flags.views.isEmpty() ? null : String.join(";", flags.views));
    given.put(
        "add-kernel", flags.addedKernels.isEmpty() ? null : String.join(";", flags.addedKernels));
    given.put("add-view", flags.addedViews.isEmpty() ? null : String.join(";", flags.addedViews));
    given.put("lengths", flags.lengths);
    given.put("strands", flags.strands);
    given.put("nu", flags.nu);
    given.put("hypotheses", flags.hypotheses);
    given.put("weak-learner", flags.weakLearner);
    given.put("solver", flags.solver);
    given.put("solver-fallback", flags.noSolverFallback ? "false" : null);
    given.put("tune", flags.tune.isEmpty() ? null : String.join(";", flags.tune));
    given.put("reducer", flags.reducer);
    given.put("compute", flags.compute);
    given.put("max-rounds", flags.maxRounds);
    given.put("max-shapelets", flags.maxShapelets);
    given.put("members", flags.members);
    given.put("refit", flags.refit);
    given.put("class-weights", flags.classWeights);
    given.put("positive-class", flags.positiveClass);
    given.put("threshold", flags.threshold);
    given.put("sensitivity", flags.sensitivity);
    given.put("specificity", flags.specificity);
    given.put("time-limit", flags.timeLimit);
    given.put("checkpoint", flags.checkpoint);
    given.put("seed", flags.seed);
    given.put("threads", flags.threads);
    TrainingOptions options = TrainingOptions.defaults();
    for (Map.Entry<String, @Nullable Object> flag : given.entrySet()) {
      Object value = flag.getValue();
      try {
        options = value == null ? options : options.with(flag.getKey(), value);
      } catch (InputException e) {
        boolean repeatable =
            Set.of("kernel", "view", "add-kernel", "add-view").contains(flag.getKey());
        String reason = e.getMessage() + (repeatable ? "; repeat the flag for several" : "");
        throw new InputException(
            "--" + (reason.startsWith(flag.getKey()) ? "" : flag.getKey() + ": ") + reason, e);
      }
    }
    return options;
  }

  /** Values stay text here, because {@link TrainingOptions} parses and checks them. */
  private static final class Flags {
    @Option(
        names = "--preset",
        paramLabel = "NAME",
        description =
            "auto (the default): a committee over many views, with no tuning. fast: a smaller one, about twice as fast and a little less accurate. thorough: a larger one, slower and more accurate. paper: the paper's protocol, tuned by cross-validation.")
    @Nullable String preset;

    @Option(
        names = "--trainer",
        paramLabel = "SPEC",
        description =
            "The training method: lpboost (the default) or a baseline. A SPEC is name:key=value,key=value; 'mil plugins' lists them all.")
    @Nullable String trainer;

    @Option(
        names = "--kernel",
        paramLabel = "SPEC",
        description = "A kernel, such as gaussian:gamma=0.5. Repeat for several.")
    List<String> kernels = new ArrayList<>();

    @Option(
        names = "--view",
        paramLabel = "SPEC",
        description =
            "A way to see a sample as a bag, such as windows:length=20. Repeat for several.")
    List<String> views = new ArrayList<>();

    @Option(
        names = "--add-kernel",
        paramLabel = "SPEC",
        description = "A kernel to use beside the preset's. Repeat for several.")
    List<String> addedKernels = new ArrayList<>();

    @Option(
        names = "--add-view",
        paramLabel = "SPEC",
        description = "A view to use beside the preset's. Repeat for several.")
    List<String> addedViews = new ArrayList<>();

    @Option(names = "--lengths", paramLabel = "N,N", description = "Window or substring lengths.")
    @Nullable String lengths;

    @Option(
        names = "--strands",
        paramLabel = "auto|both|one",
        description =
            "For DNA: both scores a sequence and its reverse complement alike. Default: auto, by the data.")
    @Nullable String strands;

    @Option(
        names = "--nu",
        paramLabel = "SHARE",
        description = "The largest share of samples inside the margin: above 0, at most 1.")
    @Nullable String nu;

    @Option(
        names = "--hypotheses",
        paramLabel = "FORM",
        description =
            "signed (the default): weights of either sign and a bias. convex: the paper's printed form.")
    @Nullable String hypotheses;

    @Option(
        names = "--weak-learner",
        paramLabel = "SPEC",
        description = "How a round finds its shapelet, such as rough, sparse or dense.")
    @Nullable String weakLearner;

    @Option(
        names = "--solver",
        paramLabel = "SPEC",
        description = "The LP and SOCP back end (default: builtin).")
    @Nullable String solver;

    @Option(
        names = "--no-solver-fallback",
        description = "Fail where the solver fails, instead of letting another back end take over.")
    boolean noSolverFallback;

    @Option(
        names = "--reducer",
        paramLabel = "SPEC",
        description = "How candidates are chosen, such as kmeans:count=100.")
    @Nullable String reducer;

    @Option(
        names = "--compute",
        paramLabel = "SPEC",
        description = "What evaluates kernels: auto (the default), simd, scalar or nd4j.")
    @Nullable String compute;

    @Option(
        names = "--max-rounds",
        paramLabel = "N",
        description = "The most rounds of one LPBoost run.")
    @Nullable String maxRounds;

    @Option(
        names = "--max-shapelets",
        paramLabel = "N",
        description = "The most shapelets in the model; ten can be read whole.")
    @Nullable String maxShapelets;

    @Option(
        names = "--members",
        paramLabel = "N",
        description = "The number of LPBoost runs in the committee.")
    @Nullable String members;

    @Option(
        names = "--refit",
        paramLabel = "l2|none",
        description = "Refit the committee's weights (l2, the default) or average them.")
    @Nullable String refit;

    @Option(
        names = "--class-weights",
        paramLabel = "WEIGHTS",
        description = "balanced, or pairs such as yes=3,no=1.")
    @Nullable String classWeights;

    @Option(
        names = "--positive-class",
        paramLabel = "CLASS",
        description = "The class that is looked for (default: the second of two).")
    @Nullable String positiveClass;

    @Option(
        names = "--threshold",
        paramLabel = "P",
        description = "Predict the positive class from this probability on.")
    @Nullable String threshold;

    @Option(
        names = "--sensitivity",
        paramLabel = "SHARE",
        description =
            "Choose the threshold, by cross-validation, to find this share of the positive class.")
    @Nullable String sensitivity;

    @Option(
        names = "--specificity",
        paramLabel = "SHARE",
        description = "Choose it to pass this share of the other classes instead.")
    @Nullable String specificity;

    @Option(
        names = "--tune",
        paramLabel = "KEY=A+B+C",
        description =
            "Choose an option by cross-validation within the training rows, such as nu=0.2+0.5 or kernel.alpha=0.1+1+10. Repeat for several.")
    List<String> tune = new ArrayList<>();

    @Option(
        names = "--time-limit",
        paramLabel = "TIME",
        description = "Stop with the best model so far after, say, 90s, 5m or 2h.")
    @Nullable String timeLimit;

    @Option(
        names = "--checkpoint",
        paramLabel = "FILE",
        description = "Save progress here. The same command resumes a killed run.")
    @Nullable Path checkpoint;

    @Option(
        names = "--seed",
        paramLabel = "N",
        description = "Fixes every random choice (default: 0).")
    @Nullable String seed;

    @Option(
        names = "--threads",
        paramLabel = "N",
        description = "Default: all cores. The model does not depend on it.")
    @Nullable String threads;
  }
}
