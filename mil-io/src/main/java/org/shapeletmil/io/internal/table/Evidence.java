package org.shapeletmil.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.table.Layout.Part;

/**
 * Decides the roles of columns from what they hold, with their names as one more clue. The first
 * rule that fits any open column is applied, and then all are asked again.
 */
final class Evidence {
  /** Without names, only the first columns may be anything but values. */
  private static final int LEADING_COLUMNS = 3;

  private enum Verdict {
    ID,
    CHANNEL,
    TIME,
    INDEX,
    CONSTANT,
    LEFT_OUT,
    ASK_ID,
    ASK_CHANNEL,
    ASK_TIME
  }

  private record Rule(Verdict verdict, Predicate<Facts> fits) {}

  /** What can be told before labels and ids are known. */
  private static final List<Rule> BOOKKEEPING =
      List.of(
          new Rule(
              Verdict.ID,
              c ->
                  !c.shape().has(Part.ID)
                      && Clue.identifies(c.name())
                      && !c.says(Clue.INDEX)
                      && c.shape().hasNumberedValues()
                      && c.numbersRows()),
          new Rule(
              Verdict.INDEX,
              c ->
                  c.says(Clue.INDEX)
                      && c.column() < LEADING_COLUMNS
                      && c.isWhole()
                      && c.isUnique()
                      && (c.shape().hasNumberedValues() || c.name().startsWith("Unnamed"))),
          new Rule(Verdict.INDEX, c -> !c.suggestsTime() && c.numbersRows()));

  /** What divides the rows of an id: channels, trials, or smaller samples. */
  private static final List<Rule> DIVISIONS =
      List.of(
          new Rule(
              Verdict.TIME,
              c ->
                  !c.shape().has(Part.TIME)
                      && c.shape().free.length == 2
                      && (c.says(Clue.CHANNEL) || c.hasNumberedWords())
                      && c.crosses()
                      && c.isOnceInEach()
                      && (c.isWhole() || c.hasNumberedWords())),
          new Rule(Verdict.CHANNEL, c -> c.says(Clue.CHANNEL) && c.partsRepeatedTimes()),
          new Rule(
              Verdict.CHANNEL,
              c ->
                  c.says(Clue.CHANNEL)
                      && c.crosses()
                      && (c.isOnceInEach() ? c.shape().hasNumberedValues() : c.isBesideOneValue())),
          new Rule(
              Verdict.ID,
              c ->
                  Clue.identifies(c.name())
                      && c.partsRepeatedTimes()
                      && !c.mayNameMeltedChannels()),
          new Rule(
              Verdict.ID,
              c ->
                  c.shape().isCut()
                      && (Clue.identifies(c.name()) || (c.isText() && !c.isDates()))
                      && c.changesRarely()),
          new Rule(
              Verdict.CHANNEL,
              c ->
                  c.isText()
                      && !Clue.identifies(c.name())
                      && c.isBesideOneValue()
                      && c.partsRepeatedTimes()
                      && c.shape().mixedSamples().isEmpty()
                      && !c.nests()),
          new Rule(
              Verdict.CHANNEL,
              c ->
                  c.shape().hasNumberedValues()
                      && c.isText()
                      && !c.hasNumberedWords()
                      && !c.isDates()
                      && !Clue.identifies(c.name())
                      && c.crosses()
                      && c.isOnceInEach()),
          new Rule(
              Verdict.ASK_ID,
              c ->
                  !c.shape().layout.isGiven(Part.ID)
                      && !c.shape().has(Part.TIME)
                      && (Clue.identifies(c.name()) || c.isText())
                      && c.nests()),
          new Rule(
              Verdict.ASK_CHANNEL,
              c ->
                  c.shape().has(Part.TIME)
                      && c.partsRepeatedTimes()
                      && (c.isText() || c.crosses() || c.says(Clue.TIME))),
          new Rule(
              Verdict.ASK_CHANNEL,
              c ->
                  c.isNamed()
                      && c.shape().repeatedTime() == Columns.NONE
                      && c.isBesideLongerAxis()
                      && c.crosses()
                      && !c.isOnceInEach()));

  /** What orders the rows of an id. */
  private static final List<Rule> CLOCKS =
      List.of(
          new Rule(Verdict.TIME, Facts::isNamedClock),
          new Rule(Verdict.TIME, c -> c.suggestsTime() && c.isEven()),
          new Rule(Verdict.TIME, Facts::isClock),
          new Rule(
              Verdict.TIME,
              c ->
                  (c.shape().has(Part.CHANNEL)
                          || c.shape().isCut()
                          || c.shape().wants(DataKind.SERIES))
                      && c.rises()
                      && c.isEven()
                      && (c.isNamed() || c.column() == c.shape().free[0])),
          new Rule(
              Verdict.TIME,
              c -> c.shape().has(Part.CHANNEL) && c.shape().free.length == 2 && c.crosses()),
          new Rule(
              Verdict.TIME,
              c -> c.rises() && !c.counts() && (c.isNamed() || c.restarts()) && c.isEven()),
          new Rule(
              Verdict.ASK_TIME,
              c ->
                  !c.shape().wants(DataKind.SERIES)
                      && !c.shape().isCut()
                      && (c.isNamed()
                          ? c.rises() || c.isEven()
                          : c.counts() && c.column() == c.shape().free[0])));

  /** What is no channel and no feature. */
  private static final List<Rule> LEFTOVERS =
      List.of(
          new Rule(
              Verdict.LEFT_OUT,
              c ->
                  c.shape().has(Part.TIME)
                      && (c.isDates()
                          || (c.says(Clue.TIME) && c.isMonotone() && c.isEven())
                          || (c.says(Clue.INDEX) && c.counts()))),
          new Rule(Verdict.INDEX, c -> c.shape().has(Part.TIME) && c.isCounter()),
          new Rule(
              Verdict.LEFT_OUT,
              c -> c.shape().table.isDeclared() && !c.shape().has(Part.ID) && c.isDates()),
          new Rule(
              Verdict.CONSTANT,
              c ->
                  c.shape().has(Part.ID)
                      && (c.shape().has(Part.TIME)
                          || c.shape().has(Part.CHANNEL)
                          || c.shape().isCut()
                          || (c.shape().wants(DataKind.SERIES) && !c.shape().hasNumberedValues()))
                      && c.describesSamples()),
          new Rule(
              Verdict.LEFT_OUT,
              c ->
                  c.shape().has(Part.ID)
                      && (c.says(Clue.SUBJECT) ? c.isWhole() || c.isText() : c.isText())
                      && c.describesSamples()),
          new Rule(
              Verdict.LEFT_OUT,
              c ->
                  c.says(Clue.SUBJECT)
                      && !c.shape().idsRepeat()
                      && c.shape().hasNumberedValues()
                      && (c.isWhole() || c.isText())),
          new Rule(
              Verdict.LEFT_OUT,
              c -> (c.shape().has(Part.ID) || c.shape().has(Part.TIME)) && c.isCaption()));

  private final Table table;
  private final Layout layout;
  private final ReadOptions options;
  private final Consumer<String> warn;
  private final boolean keepColumns;

  /**
   * Prepares to weigh a table's columns.
   *
   * @param keepColumns whether the user asked that no column be left out for what it holds
   */
  Evidence(
      Table table, Layout layout, ReadOptions options, boolean keepColumns, Consumer<String> warn) {
    this.table = table;
    this.layout = layout;
    this.options = options;
    this.keepColumns = keepColumns;
    this.warn = warn;
  }

  /** Takes out the columns that only number the rows. */
  void weighBookkeeping() {
    settle(
        shape ->
            mayLeaveOut(shape) && (shape.has(Part.ID) || !shape.wants(DataKind.BAGS))
                ? BOOKKEEPING
                : List.of(),
        true);
  }

  /** Finds channels, times and the columns that are no values, once labels and ids are known. */
  void weighWithinIds() {
    settle(
        shape -> {
          List<Rule> rules = new ArrayList<>();
          if (shape.mayBeLong()) {
            rules.addAll(shape.has(Part.CHANNEL) || !shape.has(Part.ID) ? List.of() : DIVISIONS);
            rules.addAll(
                shape.has(Part.TIME)
                        || (shape.has(Part.CHANNEL) && shape.tracks().size() == table.rows().size())
                    ? List.of()
                    : CLOCKS);
          }
          rules.addAll(mayLeaveOut(shape) ? LEFTOVERS : List.of());
          return rules;
        },
        false);
  }

  /** A model without names takes as many columns as it was trained on, whatever they hold. */
  private boolean mayLeaveOut(Shape shape) {
    return !keepColumns
        && table.columns().areNamed()
        && options
            .expectedSchema()
            .filter(model -> model.names().isEmpty() && model.dimension() == shape.free.length)
            .isEmpty();
  }

  private void settle(Function<Shape, List<Rule>> rules, boolean valueNamesOnly) {
    boolean changed = true;
    while (changed && layout.free().length > 1) {
      Shape shape = new Shape(table, layout, options);
      changed = applyFirst(rules.apply(shape), candidates(shape, valueNamesOnly));
    }
  }

  private List<Facts> candidates(Shape shape, boolean valueNamesOnly) {
    Columns columns = table.columns();
    return Arrays.stream(layout.open())
        .filter(c -> !valueNamesOnly || columns.role(c) == Role.VALUE)
        .filter(c -> !columns.isNumbered(c) || Clue.INDEX.isIn(columns.name(c)))
        .limit(columns.areNamed() ? Long.MAX_VALUE : LEADING_COLUMNS)
        .mapToObj(c -> new Facts(shape, c))
        .toList();
  }

  private boolean applyFirst(List<Rule> rules, List<Facts> candidates) {
    for (Rule rule : rules) {
      for (Facts facts : candidates) {
        if (rule.fits().test(facts)) {
          apply(rule.verdict(), facts);
          return true;
        }
      }
    }
    return false;
  }

  private void apply(Verdict verdict, Facts facts) {
    int column = facts.column();
    String it = table.columns().describe(column);
    switch (verdict) {
      case ID -> layout.assign(Part.ID, column);
      case CHANNEL -> layout.assign(Part.CHANNEL, column);
      case TIME -> layout.assign(Part.TIME, column);
      case LEFT_OUT -> layout.skip(column);
      case INDEX ->
          leaveOut(
              column,
              facts.says(Clue.INDEX) || Clue.identifies(facts.name()),
              it + " numbers the rows");
      case CONSTANT -> leaveOut(column, false, it + " is constant within every series");
      case ASK_ID, ASK_CHANNEL, ASK_TIME -> throw question(verdict, facts);
    }
  }

  private void leaveOut(int column, boolean obvious, String why) {
    layout.skip(column);
    if (!obvious && options.expectedSchema().isEmpty()) {
      warn.accept(
          why
              + ", so it is left out; --format "
              + (table.isDeclared() ? "arff" : TableFormat.NAME)
              + ":keep-columns=true keeps it");
    }
  }

  private InputException question(Verdict verdict, Facts facts) {
    Columns columns = table.columns();
    String it = columns.describe(facts.column());
    String flagged = columns.reference(facts.column());
    String id = columns.reference(layout.column(Part.ID));
    if (verdict == Verdict.ASK_ID) {
      return Errors.refusal(
          it
              + " divides the ids in "
              + columns.describe(layout.column(Part.ID))
              + ", so either may tell the samples apart",
          "use --id-column %s --group-column %s for the smaller samples, or --id-column %2$s --ignore-columns %1$s for the larger"
              .formatted(flagged, id));
    }
    if (verdict == Verdict.ASK_CHANNEL && facts.says(Clue.TIME) && layout.has(Part.TIME)) {
      return Errors.refusal(
          "the times are spread over " + columns.describe(layout.column(Part.TIME)) + " and " + it,
          "use "
              + facts.shape().fileOrderWithout(layout.column(Part.TIME), facts.column())
              + ", or join them into one column");
    }
    if (verdict == Verdict.ASK_CHANNEL) {
      return Errors.refusal(
          it + " divides the rows of each id into several series",
          "use --channel-column %s if they are channels, or --id-column %s,%1$s if they are samples"
              .formatted(flagged, id));
    }
    String asTime = "--time-column " + flagged + " for series in long form";
    String asChannel = "--channel-column " + flagged + " for one row a channel";
    boolean wide =
        facts.crosses()
            && (facts.shape().hasNumberedValues() || facts.shape().free.length > rowsPerId(facts));
    return Errors.refusal(
        it
            + (facts.counts()
                ? " counts the rows of each id"
                : facts.rises() ? " rises within every id" : " is evenly spaced within every id"),
        "use "
            + (!wide ? asTime : layout.hasTimeSteps() ? asChannel : asChannel + ", " + asTime)
            + ", --kind bags --ignore-columns "
            + flagged
            + " for bags without it, or --kind bags to keep it as a feature");
  }

  private int rowsPerId(Facts facts) {
    return table.rows().size() / facts.shape().samples().size();
  }
}
