package org.shapeletmil.io.internal;

import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.read.ReadOptions;

/**
 * Turns labels into numbers or survival times. Readers, plug-ins too, hand them over as text, with
 * an empty label for a missing one, and the events as a column.
 */
public final class Targets {
  /** The column of events, until they are read. */
  public static final String EVENTS = "event";

  /** So many distinct labels look like measurements if they have fractions, and so many if not. */
  private static final int FEWEST_FRACTIONS = 6;

  private static final int FEWEST_WHOLE = 15;

  private static final Pattern BOUND =
      Pattern.compile("[<>≤≥~]=? ?[-+]?[\\d.,]+([eE][-+]?\\d+)?|[\\d.,]+\\+");
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern EVENT =
      Pattern.compile("(?i)1([.,]0*)?|true|t|yes|y|dead|died|death|deceased|event|1:\\w[\\w /]*");
  private static final Pattern CENSORED =
      Pattern.compile("(?i)0([.,]0*)?|false|f|no|n|alive|living|censored|0:\\w[\\w /]*");
  private static final Numbers WITH_POINT = new Numbers('.', true);
  private static final Numbers WITH_COMMA = new Numbers(',', true);

  private Targets() {}

  /** Returns whether the labels are to be numbers or times. */
  public static boolean areWanted(ReadOptions options) {
    return options.task().orElse(Task.CLASSIFICATION) != Task.CLASSIFICATION && !options.noLabels();
  }

  /** Returns whether a cell is a number, under either decimal mark. */
  public static boolean isNumber(String cell) {
    return Double.isFinite(eitherWay(cell));
  }

  private static double eitherWay(String cell) {
    double plain = WITH_POINT.parse(cell);
    return Double.isFinite(plain) ? plain : WITH_COMMA.parse(cell);
  }

  private static boolean isMissing(String cell) {
    return Labels.isMissing(cell) || cell.matches("(?i)#?n/?a|null|none|unknown|missing");
  }

  /**
   * Refuses a target that is neither missing nor a fitting number, and an event of unknown
   * spelling.
   */
  public static void check(String cell, Map<String, String> marks, Task task) {
    String noun = task == Task.SURVIVAL ? "the time " : "the target ";
    if (isMissing(cell)) {
      return;
    }
    if (BOUND.matcher(cell).matches()) {
      throw Errors.refusal(
          noun + Errors.quote(cell) + " is a bound, not a number",
          task == Task.SURVIVAL
              ? "write the number alone, and mark a censored time in the column of events"
              : "put a number in its place, or empty the cell to leave the sample out");
    }
    if (!isNumber(cell)) {
      throw Errors.refusal(
          noun + Errors.quote(cell) + " is not a finite number",
          "correct it, or empty the cell to leave the sample out");
    }
    if (task == Task.SURVIVAL && eitherWay(cell) < 0) {
      throw new InputException(noun + Errors.quote(cell) + " is negative");
    }
    String event = marks.getOrDefault(EVENTS, "");
    if (!isMissing(event)
        && !EVENT.matcher(event).matches()
        && !CENSORED.matcher(event).matches()) {
      throw Errors.refusal(
          "does "
              + Errors.quote(event)
              + " in the column of events mean an event, or a censored time?",
          "write 1, true, yes or dead for an event, and 0, false, no or alive otherwise");
    }
  }

  /** Returns data with its labels as targets, if the options or its file ask for that. */
  public static Dataset of(Dataset read, ReadOptions options) {
    Task task =
        options
            .task()
            .or(() -> Remembered.TASK.in(read).map(Task::parse))
            .orElse(Task.CLASSIFICATION);
    List<String> events = read.columns().getOrDefault(EVENTS, List.of());
    Dataset data =
        read.withColumns(Maps.filterKeys(read.columns(), name -> !name.equals(EVENTS)))
            .withReading(
                Maps.filterKeys(read.reading(), key -> !key.equals(Remembered.TASK.key())));
    if (task == Task.CLASSIFICATION || !data.isLabelled()) {
      return data;
    }
    if (task == Task.SURVIVAL && events.isEmpty()) {
      if (options.expectedSchema().isEmpty()) {
        throw Errors.refusal(
            "survival needs to know which times ended in the event",
            "name their column with --event-column");
      }
      return data.withLabels(List.of());
    }
    Numbers numbers = numbersOf(data);
    double[] targets = new double[data.size()];
    boolean[] happened = new boolean[targets.length];
    for (int row = 0; row < targets.length; row++) {
      String cell = data.label(row);
      String event = events.isEmpty() ? "1" : events.get(row);
      try {
        check(cell, Map.of(EVENTS, event), task);
        targets[row] = isMissing(cell) || isMissing(event) ? Double.NaN : numbers.parse(cell);
        if (Double.isInfinite(targets[row])) {
          throw Errors.refusal(
              "the target " + Errors.quote(cell) + " has another decimal mark than others",
              "write all alike");
        }
      } catch (InputException e) {
        throw e.about("sample " + Errors.quote(data.id(row)));
      }
      happened[row] = EVENT.matcher(event).matches();
    }
    Dataset bare = withLength(data.withLabels(List.of()));
    return task == Task.SURVIVAL ? bare.withSurvival(targets, happened) : bare.withTargets(targets);
  }

  /**
   * A number looks like a step, so only the length can tell whether a later row starts with one.
   */
  private static Dataset withLength(Dataset data) {
    int length = data.sample(0).size();
    return data.kind() == DataKind.SERIES
            && data.samples().stream().allMatch(one -> one.size() == length)
        ? Remembered.LENGTH.record(data, length)
        : data;
  }

  private static Numbers numbersOf(Dataset data) {
    List<String> cells = data.classes().labels();
    List<String> commas = cells.stream().filter(cell -> cell.contains(",")).toList();
    if (commas.isEmpty()) {
      return WITH_POINT;
    }
    if (Remembered.DECIMAL.in(data).filter("comma"::equals).isPresent()
        || commas.stream().anyMatch(cell -> !Double.isFinite(WITH_POINT.parse(cell)))) {
      return WITH_COMMA;
    }
    if (commas.stream().allMatch(THOUSANDS.asMatchPredicate())
        && cells.stream().noneMatch(cell -> cell.contains("."))) {
      int row =
          IntStream.range(0, data.size())
              .filter(one -> data.label(one).contains(","))
              .findFirst()
              .orElseThrow();
      throw Errors.refusal(
              "the comma in the target "
                  + Errors.quote(data.label(row))
                  + " may mark decimals or thousands",
              "write the targets with a decimal point, and no mark for thousands")
          .about("sample " + Errors.quote(data.id(row)));
    }
    return WITH_POINT;
  }

  /** Returns whether classes look like measurements: many numbers that do not just count. */
  public static boolean areLikely(Classes classes) {
    if (classes.size() < FEWEST_FRACTIONS
        || !classes.labels().stream().allMatch(cell -> isNumber(cell) || isMissing(cell))) {
      return false;
    }
    double[] values =
        classes.labels().stream()
            .mapToDouble(Targets::eitherWay)
            .filter(Double::isFinite)
            .toArray();
    return Arrays.stream(values).anyMatch(value -> value % 1 != 0)
        || (values.length >= FEWEST_WHOLE
            && (Doubles.min(values) > 1
                || Doubles.max(values) - Doubles.min(values) > 1.5 * values.length));
  }
}
