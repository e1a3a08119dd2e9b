package org.shapeletmil.api;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.plugin.Spec;

/**
 * The choices a user made for training, as immutable text keyed by the command line's flag names.
 * An option that is set overrides the preset and is not tuned.
 *
 * <pre>{@code TrainingOptions.defaults().with("preset", "paper").with("nu", 0.2)}</pre>
 */
public final class TrainingOptions {
  private static final ImmutableSortedMap<String, Consumer<TrainingOptions>> CHECKS =
      ImmutableSortedMap.<String, Consumer<TrainingOptions>>naturalOrder()
          .put("trainer", TrainingOptions::trainer)
          .put("preset", TrainingOptions::preset)
          .put("kernel", TrainingOptions::kernels)
          .put("view", TrainingOptions::views)
          .put("add-kernel", TrainingOptions::addedKernels)
          .put("add-view", TrainingOptions::addedViews)
          .put("lengths", TrainingOptions::lengths)
          .put("strands", TrainingOptions::strands)
          .put("nu", TrainingOptions::nu)
          .put("hypotheses", TrainingOptions::hypotheses)
          .put("weak-learner", TrainingOptions::weakLearner)
          .put("solver", TrainingOptions::solver)
          .put("solver-fallback", TrainingOptions::solverFallback)
          .put("tune", TrainingOptions::tune)
          .put("reducer", TrainingOptions::reducer)
          .put("compute", TrainingOptions::compute)
          .put("max-rounds", TrainingOptions::maxRounds)
          .put("max-shapelets", TrainingOptions::maxShapelets)
          .put("members", TrainingOptions::members)
          .put("refit", TrainingOptions::refit)
          .put("class-weights", TrainingOptions::classWeights)
          .put("positive-class", TrainingOptions::positiveClass)
          .put("threshold", TrainingOptions::checkDecision)
          .put("sensitivity", TrainingOptions::checkDecision)
          .put("specificity", TrainingOptions::checkDecision)
          .put("time-limit", TrainingOptions::timeLimit)
          .put("checkpoint", TrainingOptions::checkpoint)
          .put("seed", TrainingOptions::seed)
          .put("threads", TrainingOptions::threads)
          .buildOrThrow();

  private static final ImmutableList<String> PLUGINS =
      ImmutableList.of(
          "trainer",
          "kernel",
          "view",
          "add-kernel",
          "add-view",
          "weak-learner",
          "solver",
          "reducer",
          "compute");

  /** These say how a run goes or what is wanted, and not what it learns. */
  private static final ImmutableList<String> NOT_TUNED =
      ImmutableList.of(
          "tune",
          "time-limit",
          "checkpoint",
          "threads",
          "solver-fallback",
          "positive-class",
          "sensitivity",
          "specificity");

  /** Between the values to try; not the sign of an exponent. */
  private static final Pattern PLUS = Pattern.compile("(?<!\\d[eE])\\+");

  private static final Pattern TIME =
      Pattern.compile("(?<amount>\\d*\\.?\\d+([eE][-+]?\\d+)?)(?<unit>ms|[smhd]?)");

  private final ImmutableSortedMap<String, String> values;

  private TrainingOptions(Map<String, String> values) {
    this.values = ImmutableSortedMap.copyOf(values);
  }

  /** Returns options with nothing set. */
  public static TrainingOptions defaults() {
    return new TrainingOptions(Map.of());
  }

  /** Returns the options that {@link #asMap} gave. */
  public static TrainingOptions of(Map<String, String> values) {
    TrainingOptions options = defaults();
    for (Map.Entry<String, String> entry : values.entrySet()) {
      options = options.with(entry.getKey(), entry.getValue());
    }
    return options;
  }

  /**
   * Returns a copy with one option set to the text of {@code value}. A key such as {@code
   * kernel.gamma} sets an option of the plug-ins that are named under {@code kernel}.
   *
   * @throws InputException if the key is unknown or the value does not suit it
   */
  public TrainingOptions with(String key, Object value) {
    Consumer<TrainingOptions> check = checkOf(key);
    int dot = key.indexOf('.');
    if (dot >= 0) {
      String family = key.substring(0, dot);
      List<String> named =
          family.equals("trainer") ? List.of(trainer().toString()) : items(family, ';');
      if (named.isEmpty()) {
        throw new InputException(key + " needs a " + family + "; name it with --" + family);
      }
      return with(
          family,
          named.stream()
              .map(spec -> Spec.parse(spec).with(key.substring(dot + 1), value).toString())
              .collect(Collectors.joining(";")));
    }
    Map<String, String> changed = new HashMap<>(values);
    changed.put(key, value.toString().strip());
    TrainingOptions options = new TrainingOptions(changed);
    check.accept(options);
    return options;
  }

  @CanIgnoreReturnValue
  private static Consumer<TrainingOptions> checkOf(String key) {
    String family = key.replaceFirst("\\..*", "");
    Consumer<TrainingOptions> check = CHECKS.get(PLUGINS.contains(family) ? family : key);
    if (check == null) {
      throw new InputException(
          "unknown training option '" + key + "'; known: " + String.join(", ", CHECKS.keySet()));
    }
    return check;
  }

  /** Returns the options that are set, sorted by key. */
  public Map<String, String> asMap() {
    return values;
  }

  /** Returns {@code trainer}: the training method, {@code lpboost} unless set. */
  public Spec trainer() {
    return spec("trainer").orElse(Spec.of("lpboost"));
  }

  /**
   * Returns {@code preset}: {@code auto} (the default), {@code fast}, {@code thorough} or {@code
   * paper}.
   */
  public String preset() {
    return choice("preset", "auto", "fast", "thorough", "paper");
  }

  /** Returns {@code kernel}: kernels separated by semicolons; empty leaves it to the preset. */
  public List<Spec> kernels() {
    return items("kernel", ';').stream().map(Spec::parse).toList();
  }

  /** Returns {@code view}: views separated by semicolons; empty leaves it to the preset. */
  public List<Spec> views() {
    return items("view", ';').stream().map(Spec::parse).toList();
  }

  /** Returns {@code add-kernel}: kernels, separated by semicolons, to use beside the preset's. */
  public List<Spec> addedKernels() {
    return items("add-kernel", ';').stream().map(Spec::parse).toList();
  }

  /** Returns {@code add-view}: views, separated by semicolons, to use beside the preset's. */
  public List<Spec> addedViews() {
    return items("add-view", ';').stream().map(Spec::parse).toList();
  }

  /** Returns {@code lengths}: comma-separated window lengths; empty leaves it to the preset. */
  public List<Integer> lengths() {
    return items("lengths", ',').stream().map(item -> count("lengths", item)).distinct().toList();
  }

  /**
   * Returns {@code strands}: {@code both} scores DNA and its reverse complement alike, {@code one}
   * reads it as given, and {@code auto} (the default) leaves it to the training data.
   */
  public String strands() {
    return choice("strands", "auto", "both", "one");
  }

  /** Returns {@code nu}: the largest share of bags that may fall inside the margin. */
  public Optional<Double> nu() {
    return text("nu").map(text -> share("nu", text));
  }

  /** Returns {@code hypotheses}: {@code signed} with a bias (the default), or {@code convex}. */
  public String hypotheses() {
    return choice("hypotheses", "signed", "convex");
  }

  /** Returns {@code weak-learner}. */
  public Optional<Spec> weakLearner() {
    return spec("weak-learner");
  }

  /** Returns {@code solver}: the LP and SOCP back end, {@code builtin} unless set. */
  public Spec solver() {
    return spec("solver").orElse(Spec.of("builtin"));
  }

  /**
   * Returns {@code solver-fallback}: whether another back end solves the programs on which the
   * chosen one fails, {@code true} unless set.
   */
  public boolean solverFallback() {
    return choice("solver-fallback", "true", "false").equals("true");
  }

  /**
   * Returns {@code tune}, written {@code KEY=A+B+C} with semicolons between keys: the values among
   * which cross-validation chooses, by any key that {@link #with} takes. A plug-in's own options
   * come last, so that they apply to whichever plug-in is tried.
   */
  public Map<String, List<String>> tune() {
    Map<String, List<String>> axes =
        new TreeMap<>(
            Comparator.comparing((String key) -> key.contains(".")).thenComparing(key -> key));
    for (String item : items("tune", ';')) {
      List<String> sides = Splitter.on('=').limit(2).trimResults().splitToList(item);
      List<String> tried = Splitter.on(PLUS).trimResults().splitToList(sides.get(sides.size() - 1));
      if (sides.size() < 2 || Set.copyOf(tried).size() < 2 || tried.contains("")) {
        throw invalid("tune", item, "KEY=A+B+C, with two or more values");
      }
      String key = sides.get(0).replaceFirst("^--", "");
      checkOf(key);
      if (NOT_TUNED.contains(key) || axes.put(key, tried.stream().distinct().toList()) != null) {
        throw new InputException(
            "tune " + (NOT_TUNED.contains(key) ? "cannot choose " + key : "has " + key + " twice"));
      }
    }
    return ImmutableMap.copyOf(axes);
  }

  /** Returns {@code reducer}. */
  public Optional<Spec> reducer() {
    return spec("reducer");
  }

  /** Returns {@code compute}: the compute back end, {@code auto} unless set. */
  public Spec compute() {
    return spec("compute").orElse(Spec.of("auto"));
  }

  /** Returns {@code max-rounds}: the most rounds of one LPBoost run. */
  public Optional<Integer> maxRounds() {
    return count("max-rounds");
  }

  /** Returns {@code max-shapelets}: the most shapelets in the model. */
  public Optional<Integer> maxShapelets() {
    return count("max-shapelets");
  }

  /** Returns {@code members}: the number of LPBoost runs in the committee. */
  public Optional<Integer> members() {
    return count("members");
  }

  /** Returns {@code refit}: {@code l2} (the default), or {@code none} to average the committee. */
  public String refit() {
    return choice("refit", "l2", "none");
  }

  /** Returns {@code class-weights}: {@code balanced}, or {@code label=weight} pairs with commas. */
  public Optional<ClassWeights> classWeights() {
    return text("class-weights").map(ClassWeights::parse);
  }

  /** Returns {@code positive-class}: the class that is looked for. */
  public Optional<String> positiveClass() {
    return text("positive-class");
  }

  /**
   * Returns {@code threshold}: the probability from which the model predicts the positive class.
   */
  public Optional<Double> threshold() {
    return text("threshold").map(text -> share("threshold", text));
  }

  /**
   * Returns {@code sensitivity}: the share of the positive class that the threshold is chosen to
   * find.
   */
  public Optional<Double> sensitivity() {
    return text("sensitivity").map(text -> share("sensitivity", text));
  }

  /**
   * Returns {@code specificity}: the share of the other classes that the threshold is chosen to
   * pass.
   */
  public Optional<Double> specificity() {
    return text("specificity").map(text -> share("specificity", text));
  }

  private void checkDecision() {
    if (Stream.of(threshold(), sensitivity(), specificity()).filter(Optional::isPresent).count()
        > 1) {
      throw new InputException(
          "threshold, sensitivity and specificity each set the threshold, so give only one");
    }
  }

  /** Returns {@code time-limit}, written in seconds or with the unit ms, s, m, h or d. */
  public Optional<Duration> timeLimit() {
    return text("time-limit").map(TrainingOptions::duration);
  }

  /** Returns {@code checkpoint}: the file from which a killed run resumes. */
  public Optional<Path> checkpoint() {
    return text("checkpoint").map(Path::of);
  }

  /** Returns {@code seed}, 0 unless set. */
  public long seed() {
    String text = text("seed").orElse("0");
    Long seed = Longs.tryParse(text);
    if (seed == null) {
      throw invalid("seed", text, "a whole number");
    }
    return seed;
  }

  /** Returns {@code threads}, all cores unless set. The model does not depend on it. */
  public int threads() {
    return count("threads").orElse(Runtime.getRuntime().availableProcessors());
  }

  private Optional<String> text(String key) {
    return Optional.ofNullable(values.get(key));
  }

  private Optional<Spec> spec(String key) {
    return text(key).map(Spec::parse);
  }

  private List<String> items(String key, char separator) {
    return text(key).map(Splitter.on(separator).trimResults()::splitToList).orElse(List.of());
  }

  private String choice(String key, String usual, String... others) {
    String text = text(key).orElse(usual);
    List<String> choices = Lists.asList(usual, others);
    if (!choices.contains(text)) {
      throw invalid(
          key,
          text,
          String.join(", ", choices.subList(0, others.length))
              + " or "
              + choices.get(others.length));
    }
    return text;
  }

  private Optional<Integer> count(String key) {
    return text(key).map(text -> count(key, text));
  }

  private static int count(String key, String text) {
    Integer count = Ints.tryParse(text);
    if (count == null || count < 1) {
      throw invalid(key, text, "a whole number of at least 1");
    }
    return count;
  }

  private static double share(String key, String text) {
    Double number = Doubles.tryParse(text);
    if (number == null || !(number > 0 && number <= 1)) {
      throw invalid(key, text, "a number above 0 and at most 1");
    }
    return number;
  }

  private static Duration duration(String text) {
    Matcher time = TIME.matcher(text);
    if (!time.matches() || Double.parseDouble(time.group("amount")) == 0) {
      throw invalid("time-limit", text, "a positive time such as 90, 90s, 5m or 2h");
    }
    double seconds =
        switch (time.group("unit")) {
          case "ms" -> 1e-3;
          case "m" -> 60;
          case "h" -> 3600;
          case "d" -> 86_400;
          default -> 1;
        };
    return Duration.ofNanos((long) (Double.parseDouble(time.group("amount")) * seconds * 1e9));
  }

  private static InputException invalid(String key, String text, String expected) {
    return new InputException(key + " must be " + expected + ", not '" + text + "'");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TrainingOptions options && values.equals(options.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
