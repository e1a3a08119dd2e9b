package org.shapeletmil.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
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

    LEFT_OUT,
    ASK_ID,
    ASK_CHANNEL,
    ASK_TIME
  }

  private record Rule(Verdict verdict, String why, Predicate<Facts> fits) {}

  /** What can be told before labels and ids are known. */
  private static final List<Rule> BOOKKEEPING =
      List.of(
          new Rule(
              Verdict.ID,
              "it is named as ids are, and numbers the rows",
              c ->
                  !c.shape().has(Part.ID)
                      && Clue.identifies(c.name())
                      && !c.says(Clue.INDEX)
                      && c.shape().hasNumberedValues()
                      && c.numbersRows()),
          new Rule(
              Verdict.LEFT_OUT,
              "it is named as an index is",
              c ->
                  c.says(Clue.INDEX)
                      && c.column() < LEADING_COLUMNS
                      && c.isWhole()
                      && c.isUnique()
                      && (c.shape().hasNumberedValues() || c.name().startsWith("Unnamed"))),
          new Rule(
              Verdict.LEFT_OUT, "it numbers the rows", c -> !c.suggestsTime() && c.numbersRows()));

  /** What divides the rows of an id: channels, trials, or smaller samples. */
  private static final List<Rule> DIVISIONS =
      List.of(
          new Rule(
              Verdict.TIME,
              "it numbers the steps of each id",
              c ->
                  !c.shape().has(Part.TIME)
                      && c.shape().free.length == 2
                      && (c.says(Clue.CHANNEL) || c.hasNumberedWords())
                      && c.crosses()
                      && c.isOnceInEach()
                      && (c.isWhole() || c.hasNumberedWords())),
          new Rule(
              Verdict.CHANNEL,
              "it parts the repeated times of each id",
              c -> c.says(Clue.CHANNEL) && c.partsRepeatedTimes()),
          new Rule(
              Verdict.CHANNEL,
              "every id has the same few values here",
              c ->
                  c.says(Clue.CHANNEL)
                      && c.crosses()
                      && (c.isOnceInEach() ? c.shape().hasNumberedValues() : c.isBesideOneValue())),
          new Rule(
              Verdict.ID,
              "it parts the repeated times of each id",
              c ->
                  Clue.identifies(c.name())
                      && c.partsRepeatedTimes()
                      && !c.mayNameMeltedChannels()),
          new Rule(
              Verdict.ID,
              "it changes rarely along the recording",
              c ->
                  c.shape().isCut()
                      && (Clue.identifies(c.name()) || (c.isText() && !c.isDates()))
                      && c.changesRarely()),
          new Rule(
              Verdict.CHANNEL,
              "its words part the repeated times of each id",
              c ->
                  c.isText()
                      && !Clue.identifies(c.name())
                      && c.isBesideOneValue()
                      && c.partsRepeatedTimes()
                      && c.shape().mixedSamples().isEmpty()
                      && !c.nests()),
          new Rule(
              Verdict.CHANNEL,
              "every id has the same words, once each",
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
              "",
              c ->
                  !c.shape().layout.isGiven(Part.ID)
                      && !c.shape().has(Part.TIME)
                      && (Clue.identifies(c.name()) || c.isText())
                      && c.nests()),
          new Rule(
              Verdict.ASK_CHANNEL,
              "",
              c ->
                  c.shape().has(Part.TIME)
                      && c.partsRepeatedTimes()
                      && (c.isText() || c.crosses() || c.says(Clue.TIME))),
          new Rule(
              Verdict.ASK_CHANNEL,
              "",
              c ->
                  c.isNamed()
                      && c.shape().repeatedTime() == Columns.NONE
                      && c.isBesideLongerAxis()
                      && c.crosses()
                      && !c.isOnceInEach()));

  /** What orders the rows of an id. */
  private static final List<Rule> CLOCKS =
      List.of(
          new Rule(
              Verdict.TIME, "by its name, and the samples share its values", Facts::isNamedClock),
          new Rule(
              Verdict.TIME,
              "by its name or size, and it is evenly spaced",
              c -> c.suggestsTime() && c.isEven()),
          new Rule(
              Verdict.TIME,
              "it holds dates, or runs one way under a name for times",
              Facts::isClock),
          new Rule(
              Verdict.TIME,
              "it rises evenly within every id",
              c ->
                  (c.shape().has(Part.CHANNEL)
                          || c.shape().isCut()
                          || c.shape().wants(DataKind.SERIES))
                      && c.rises()
                      && c.isEven()
                      && (c.isNamed() || c.column() == c.shape().free[0])),
          new Rule(
              Verdict.TIME,
              "every id has the same values here",
              c -> c.shape().has(Part.CHANNEL) && c.shape().free.length == 2 && c.crosses()),
          new Rule(
              Verdict.TIME,
              "it rises evenly within every id",
              c -> c.rises() && !c.counts() && (c.isNamed() || c.restarts()) && c.isEven()),
          new Rule(
              Verdict.ASK_TIME,
              "",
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
              "it is a second clock",
              c ->
                  c.shape().has(Part.TIME)
                      && (c.isDates()
                          || (c.says(Clue.TIME) && c.isMonotone() && c.isEven())
                          || (c.says(Clue.INDEX) && c.counts()))),
          new Rule(
              Verdict.LEFT_OUT,
              "it counts the steps beside the times",
              c -> c.shape().has(Part.TIME) && c.isCounter()),
          new Rule(
              Verdict.LEFT_OUT,
              "it holds dates",
              c -> c.shape().table.isDeclared() && !c.shape().has(Part.ID) && c.isDates()),
          new Rule(
              Verdict.LEFT_OUT,
              "it is constant within every series",
              c ->
                  c.shape().has(Part.ID)
                      && (c.shape().has(Part.TIME)
                          || c.shape().has(Part.CHANNEL)
                          || c.shape().isCut()
                          || (c.shape().wants(DataKind.SERIES) && !c.shape().hasNumberedValues()))
                      && c.describesSamples()),
          new Rule(
              Verdict.LEFT_OUT,
              "it names a subject, or holds one word for each sample",
              c ->
                  c.shape().has(Part.ID)
                      && (c.isText()
                          || (c.says(Clue.SUBJECT) && Clue.isIdentifier(c.name()) && c.isWhole()))
                      && c.describesSamples()),
          new Rule(
              Verdict.LEFT_OUT,
              "it names a subject",
              c ->
                  c.says(Clue.SUBJECT)
                      && !c.shape().idsRepeat()
                      && c.shape().hasNumberedValues()
                      && (c.isWhole() || c.isText())),
          new Rule(
              Verdict.LEFT_OUT,
              "it holds one word for each recording",
              c -> (c.shape().has(Part.ID) || c.shape().has(Part.TIME)) && c.isCaption()));

  private Evidence() {}

  /** Returns whether a reason is that of a rule here, which the user can turn off. */
  static boolean gives(String why) {
    return Stream.concat(BOOKKEEPING.stream(), LEFTOVERS.stream())
        .anyMatch(rule -> rule.why().equals(why));
  }

  /** Takes out the columns that only number the rows. */
  static Shape bookkeeping(Shape start) {
    return settle(
        start,
        shape ->
            mayLeaveOut(shape) && (shape.has(Part.ID) || !shape.wants(DataKind.BAGS))
                ? BOOKKEEPING
                : List.of(),
        true);
  }

  /** Finds channels, times and the columns that are no values, once labels and ids are known. */
  static Shape withinIds(Shape start) {
    return settle(start, Evidence::rulesWithinIds, false);
  }

  private static List<Rule> rulesWithinIds(Shape shape) {
    List<Rule> rules = new ArrayList<>();
    if (shape.mayBeLong()) {
      boolean channelRows =
          shape.has(Part.CHANNEL) && shape.tracks().size() == shape.table.rows().size();
      rules.addAll(shape.has(Part.CHANNEL) || !shape.has(Part.ID) ? List.of() : DIVISIONS);
      rules.addAll(shape.has(Part.TIME) || channelRows ? List.of() : CLOCKS);
    }
    rules.addAll(mayLeaveOut(shape) ? LEFTOVERS : List.of());
    return rules;
  }

  /** A model without names takes as many columns as it was trained on, whatever they hold. */
  private static boolean mayLeaveOut(Shape shape) {
    return !shape.table.keepsColumns()
        && shape.columns.areNamed()
        && shape
            .model()
            .filter(model -> model.names().isEmpty() && model.dimension() == shape.free.length)
            .isEmpty();
  }

  private static Shape settle(
      Shape shape, Function<Shape, List<Rule>> rules, boolean valueNamesOnly) {
    Shape settled = shape;
    for (int before = -1; settled.layout.choices().size() > before && settled.free.length > 1; ) {
      before = settled.layout.choices().size();
      settled = applyFirst(settled, rules.apply(settled), valueNamesOnly);
    }
    return settled;
  }

  private static Shape applyFirst(Shape shape, List<Rule> rules, boolean valueNamesOnly) {
    Columns columns = shape.columns;
    List<Facts> candidates =
        Arrays.stream(shape.layout.open())
            .filter(c -> !valueNamesOnly || columns.role(c) == Role.VALUE)
            .filter(c -> !columns.isNumbered(c) || Clue.INDEX.isIn(columns.name(c)))
            .limit(columns.areNamed() ? Long.MAX_VALUE : LEADING_COLUMNS)
            .mapToObj(shape::facts)
            .toList();
    for (Rule rule : rules) {
      for (Facts facts : candidates) {
        if (rule.fits().test(facts)) {
          Part part =
              switch (rule.verdict()) {
                case ID -> Part.ID;
                case CHANNEL -> Part.CHANNEL;
                case TIME -> Part.TIME;
                case LEFT_OUT -> Part.LEFT_OUT;
                case ASK_ID, ASK_CHANNEL, ASK_TIME -> throw question(rule.verdict(), facts);
              };
          return shape.with(part, rule.why(), facts.column());
        }
      }
    }
    return shape;
  }

  private static InputException question(Verdict verdict, Facts facts) {
    Shape shape = facts.shape();
    Layout layout = shape.layout;
    Columns columns = shape.columns;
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
            && (shape.hasNumberedValues()
                || shape.free.length > shape.table.rows().size() / shape.samples().size());
    return Errors.refusal(
        it
            + (facts.counts()
                ? " counts the rows of each id"
                : facts.rises() ? " rises within every id" : " is evenly spaced within every id"),
        "use "
            + (!wide ? asTime : shape.hasTimeSteps() ? asChannel : asChannel + ", " + asTime)
            + ", --kind bags --ignore-columns "
            + flagged
            + " for bags without it, or --kind bags to keep it as a feature");
  }
}
