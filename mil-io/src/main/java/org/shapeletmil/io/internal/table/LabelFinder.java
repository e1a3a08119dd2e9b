package org.shapeletmil.io.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Targets;
import org.shapeletmil.io.internal.table.Layout.Part;
import org.shapeletmil.io.internal.table.Table.Profile;

/** Finds the labels of a table by their content, where no option and no name points to them. */
final class LabelFinder {
  /** Fewer classes than this are never taken for ids. */
  private static final int MANY_CLASSES = 4;

  /** The names that programs give to the columns of a table that had none. */
  static final Pattern STAND_IN = Pattern.compile("(?i)(v|var|col|column|field)?[ _]?\\d+");

  private final Shape shape;
  private final Table table;
  private final Layout layout;
  private final ReadOptions options;
  private final int[] open;
  private final int first;
  private final int second;
  private final int last;

  private LabelFinder(Shape shape) {
    this.shape = shape;
    table = shape.table;
    layout = shape.layout;
    options = shape.options;
    open = layout.open();
    first = open[0];
    second = open[Math.min(1, open.length - 1)];
    last = open[open.length - 1];
  }

  /**
   * Assigns the labels, unless the model shows that there are none. A file of a folder has none
   * unless it says so.
   */
  static Shape find(Shape shape) {
    boolean open =
        !shape.has(Part.LABEL) && !shape.options.noLabels() && shape.layout.open().length > 0;
    if (!open || shape.table.isDeclared() || shape.table.purpose() != Purpose.SAMPLES) {
      return shape;
    }
    return Targets.areWanted(shape.options)
        ? TargetFinder.find(shape)
        : new LabelFinder(shape).choose();
  }

  private Shape choose() {
    Columns columns = shape.columns;
    String few = "the one column that looks like classes";
    if (layout.has(Part.SEQUENCE) || layout.has(Part.LIST)) {
      return with(besideStrings(), few);
    }
    if (columns.areNamed()
        && (layout.has(Part.ID)
            || !Arrays.stream(open).allMatch(c -> STAND_IN.matcher(columns.name(c)).matches()))) {
      return with(underHeader(), few);
    }
    if (shape.isCut() && lasting().length > 0) {
      return with(ofRecording(), "its values last for a window or more");
    }
    if (isMuskLayout()) {
      String why = "as in the UCI MUSK files";
      return with(last, why).with(Part.ID, why, first).with(Part.LEFT_OUT, why, second);
    }
    if (open.length > 1 && table.profile(last).isText() && table.profile(last).looksLikeLabels()) {
      return with(wordsAtTheEnd(), "a few words at the end of the rows");
    }
    if (options.expectedClasses().isPresent()) {
      return with(
          forModel(options.expectedSchema().orElseThrow(), options.expectedClasses().get()),
          "it fits the model's classes");
    }
    return columns.areNamed() && !table.profile(first).looksLikeLabels()
        ? with(underHeader(), few)
        : with(byPosition(), "it stands where labels do, and no other column rivals it");
  }

  private Shape with(int label, String why) {
    return label == Columns.NONE ? shape : shape.with(Part.LABEL, why, label);
  }

  private int besideStrings() {
    if (open.length > 2) {
      return underHeader();
    }
    int label = table.profile(last).distinct() < table.profile(first).distinct() ? last : first;
    Profile profile = table.profile(label);
    boolean ids =
        options
            .expectedClasses()
            .map(
                classes ->
                    profile.known(classes) < profile.distinct()
                        && profile.isUnique()
                        && open.length == 1)
            .orElse(false);
    return ids ? Columns.NONE : label;
  }

  private int underHeader() {
    Row row = table.rows().get(0);
    Optional<Classes> classes = options.expectedClasses();
    int[] candidates =
        Arrays.stream(open)
            .filter(c -> c == first || c == last || row.isText(c))
            .filter(c -> row.isText(c) || !shape.columns.isNumbered(c))
            .filter(c -> shape.columns.role(c) == Columns.Role.VALUE)
            .filter(
                c ->
                    classes.isPresent()
                        || (mayBeLabels(c) && !namesChannels(c) && !table.hasDates(c)))
            .filter(
                c ->
                    classes.isEmpty()
                        || 2 * table.profile(c).known(classes.get()) >= table.profile(c).distinct())
            .toArray();
    int[] plain =
        Arrays.stream(candidates).filter(c -> !Clue.identifies(shape.columns.name(c))).toArray();
    if (candidates.length == 1
        || (plain.length == 1
            && Arrays.stream(candidates)
                .allMatch(c -> c == plain[0] || isBesideIds(plain[0], c)))) {
      return candidates.length == 1 ? candidates[0] : plain[0];
    }
    boolean timed = layout.has(Part.TIME) || layout.named(Columns.Role.TIME).length > 0;
    if (candidates.length == 0
        && (classes.isPresent() || layout.has(Part.ID) || (timed && !shape.hasNumberedValues()))) {
      return Columns.NONE;
    }
    throw unclear("no column is named label, class or target");
  }

  private boolean mayBeLabels(int column) {
    Profile profile = table.profile(column);
    return profile.looksLikeLabels()
        && !profile.words().stream().allMatch(Values.MISSPELT.asMatchPredicate())
        && (profile.isText()
            || (profile.distinct() > 1
                && open.length > 1
                && (!layout.has(Part.ID)
                    || table.determines(layout.column(Part.ID), column)
                    || (shape.isCut() && lasts(column)))));
  }

  private boolean isBesideIds(int label, int ids) {
    return (table.profile(ids).distinct() > table.profile(label).distinct()
            || (shape.isCut() && Clue.SUBJECT.isIn(shape.columns.name(ids))))
        && (table.profile(label).isText()
            || table.determines(ids, label)
            || (shape.isCut() && lasts(label)));
  }

  private boolean namesChannels(int column) {
    Facts facts = shape.facts(column);
    return layout.has(Part.ID)
        && facts.varies()
        && (facts.says(Clue.CHANNEL)
            || (facts.partsRepeatedTimes() && facts.crosses() && options.window().isEmpty()));
  }

  /** Returns the columns whose values last as the labels of a recording do. */
  private int[] lasting() {
    return Arrays.stream(open)
        .filter(c -> table.rows().get(0).isText(c) || table.rows().get(0).value(c) % 1 == 0)
        .filter(this::lasts)
        .toArray();
  }

  private boolean lasts(int column) {
    Profile profile = table.profile(column);
    return profile.looksLikeLabels()
        && profile.distinct() > 1
        && (long) profile.runs() * options.window().orElseThrow() <= profile.rows()
        && !table.hasDates(column);
  }

  /** Of several columns that last, the labels are those that the model knows, or the only words. */
  private int ofRecording() {
    int[] lasting = lasting();
    int[] likely =
        Arrays.stream(lasting)
            .filter(
                c ->
                    options
                        .expectedClasses()
                        .map(
                            classes ->
                                table.profile(c).known(classes) == table.profile(c).distinct())
                        .orElse(lasting.length == 1 || table.hasWords(c)))
            .toArray();
    if (likely.length == 1 || (likely.length == 0 && options.expectedClasses().isPresent())) {
      return likely.length == 1 ? likely[0] : Columns.NONE;
    }
    throw unclear(
        "the labels may be in "
            + shape.columns.describe(lasting[0])
            + " or "
            + shape.columns.describe(lasting[lasting.length - 1]));
  }

  /** The UCI MUSK files: molecule, conformation, features, and the class with a full stop. */
  private boolean isMuskLayout() {
    return open.length > 3
        && !layout.has(Part.ID)
        && table.profile(first).isText()
        && table.profile(second).isText()
        && (table.profile(last).words().stream().allMatch(word -> word.endsWith("."))
            || (table.profile(second).isUnique() && couldBeLabelsInstead(last)));
  }

  /** Words in the last column are the labels, unless the first could hold other labels. */
  private int wordsAtTheEnd() {
    Profile rival = table.profile(first);
    boolean known =
        options
            .expectedClasses()
            .map(classes -> table.profile(last).known(classes) > 0)
            .orElse(false);
    if (!known
        && rival.looksLikeLabels()
        && rival.distinct() > 1
        && rival.distinct() < rival.rows() / 2
        && !table.determines(first, last)) {
      throw between(last);
    }
    return last;
  }

  private InputException between(int other) {
    return unclear(
        "the labels may be in "
            + shape.columns.describe(first)
            + " or "
            + shape.columns.describe(other));
  }

  private int byPosition() {
    Profile labels = table.profile(first);
    if (open.length == 1) {
      throw new InputException("each row has one cell, so no row holds both a label and values");
    }
    if (labels.fractions() == 0 || labels.isText()) {
      for (int other : new int[] {second, last}) {
        if (couldBeLabelsInstead(other)) {
          throw between(other);
        }
      }
      // Ids under several labels each are no bags, and so these words are the labels of numbered
      // subjects.
      Profile words = table.profile(second);
      return labels.isWhole()
              && words.isText()
              && words.distinct() > 1
              && words.distinct() < labels.distinct()
              && !table.determines(second, first)
          ? second
          : first;
    }
    if (table.profile(last).looksLikeLabels()
        && table.profile(last).distinct() > 1
        && !table.profile(open[open.length - 2]).isWhole()) {
      return last;
    }
    if (2 * labels.distinct() <= table.profile(second).distinct()) {
      return first;
    }
    int[] discrete =
        Arrays.stream(open)
            .filter(
                c ->
                    table.rows().stream().allMatch(row -> row.value(c) % 1 == 0)
                        && table.profile(c).looksLikeLabels()
                        && table.profile(c).distinct() > 1)
            .limit(2)
            .toArray();
    if (discrete.length == 1 && discrete[0] == last) {
      return last;
    }
    String problem = shape.columns.describe(first) + " holds measurements, not class labels";
    throw discrete.length == 1
        ? Errors.refusal(
            problem,
            "use --label-column " + shape.columns.reference(discrete[0]) + " or --no-labels")
        : Errors.refusal(
            problem,
            "use --label-column or --no-labels, or --task regression if they are the targets");
  }

  /** Returns whether a column has the few classes, and the first one ids or values. */
  private boolean couldBeLabelsInstead(int column) {
    Profile rival = table.profile(column);
    int distinct = table.profile(first).distinct();
    if (!rival.looksLikeLabels()
        || rival.missing() > 0
        || rival.distinct() < 2
        || distinct < MANY_CLASSES
        || distinct < 2 * rival.distinct()) {
      return false;
    }

    return table.determines(first, column)
        || (column == last
            && distinct > 3 * rival.distinct()
            && table.profile(open[open.length - 2]).distinct() > 3 * rival.distinct());
  }

  private int forModel(Schema schema, Classes classes) {
    Profile labels = table.profile(first);
    int known = labels.known(classes);
    boolean allKnown = known == labels.distinct();
    if (labels.missing() == labels.rows()) {
      return first;
    }
    if (!allKnown && open.length > 2 && standsOutAsLabels(last, open[open.length - 2], classes)) {
      return last;
    }
    if (schema.kind() == DataKind.BAGS) {
      int spare = open.length - schema.dimension() - (layout.has(Part.ID) ? 0 : 1);
      boolean featureMissing =
          allKnown
              && open.length > 2
              && BagEvidence.of(table, first, second, open[2]) == BagEvidence.BAGS;
      return spare > 0 || featureMissing ? first : Columns.NONE;
    }
    if (!allKnown && open.length > 2 && standsOutAsLabels(second, open[2], classes)) {
      throw unclear("the labels seem to be in " + shape.columns.describe(second));
    }
    if (labels.isText()) {
      return known == 0 && labels.isUnique() ? Columns.NONE : first;
    }
    if (allKnown) {
      if (open.length > 2 && valuesLookLikeLabels(classes)) {
        throw unclear(shape.columns.describe(first) + " may hold labels or values");
      }
      return first;
    }
    if (labels.fractions() > 0) {
      return Columns.NONE;
    }
    if (table.profile(second).fractions() > 0) {
      if (known > 0 && labels.looksLikeLabels() && !labels.isUnique()) {
        return first;
      }
    } else if ((2 * known < labels.distinct() && !labels.looksLikeLabels())
        || (known == 0 && labels.isUnique())) {
      return Columns.NONE;
    }
    throw unclear(
        shape.columns.describe(first)
            + " may hold values, ids or labels that the model does not know");
  }

  /** Whole values can all be among the classes, and a series often starts with equal ones. */
  private boolean valuesLookLikeLabels(Classes classes) {
    List<Row> rows = table.rows();
    long continued = rows.stream().filter(row -> row.value(first) == row.value(second)).count();
    return 4 * continued > 3L * rows.size()
        || rows.get(0).allTexts().stream().allMatch(cell -> classes.indexOf(cell) >= 0);
  }

  private boolean standsOutAsLabels(int column, int neighbour, Classes classes) {
    Profile profile = table.profile(column);
    return profile.known(classes) == profile.distinct()
        && (profile.distinct() > 1 || profile.isText())
        && 2 * table.profile(neighbour).known(classes) < table.profile(neighbour).distinct();
  }

  private static InputException unclear(String why) {
    return Errors.refusal(why, "use --label-column or --no-labels");
  }
}
