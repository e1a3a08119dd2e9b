package org.shapeletmil.io.internal.table;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;

/**
 * The roles of a table's columns, each with the rule that gave it. The rest hold values. It is
 * immutable.
 */
public final class Layout {
  /** The reason for what the user chose. */
  public static final String BY_FLAG = "given by a flag";

  /** The reason for what a model remembers. */
  public static final String BY_MODEL = "as in the training data";

  /** The reason for a role that a column's name gives. */
  public static final String BY_NAME = "by its name";

  /** A role. */
  public enum Part {
    LABEL("labels", "--label-column"),
    ID("ids", "--id-column"),
    TIME("times", "--time-column"),
    CHANNEL("channels", "--channel-column"),
    GROUP("groups", "--group-column"),
    WEIGHT("weights", "--weight-column"),
    BAG("bags", "--bag-column"),
    EVENT("events", "--event-column"),
    FOLD("folds", "--fold-column"),
    SEQUENCE("sequences", ""),
    LIST("lists", ""),
    COORDINATE("coordinates", ""),
    IGNORED("ignored", "--ignore-columns"),
    LEFT_OUT("left out", "--ignore-columns"),
    /** What a format knows to be no values. */
    RESERVED("", ""),
    /** Values that a model knows by name. They stay free, but are open to no role. */
    KNOWN("", "");

    final String words;
    final String flag;

    Part(String words, String flag) {
      this.words = words;
      this.flag = flag;
    }
  }

  /** Some columns' role, and the rule that gave it. */
  record Choice(Part part, int[] columns, String why) {}

  private final Columns columns;
  private final List<Choice> choices;
  private final Map<Part, int[]> parts = new EnumMap<>(Part.class);
  private final BitSet taken = new BitSet();
  private final BitSet known = new BitSet();

  Layout(Columns columns, List<Choice> choices) {
    this.columns = columns;
    this.choices = choices;
    for (Choice choice : choices) {
      parts.merge(choice.part(), choice.columns(), Ints::concat);
      Arrays.stream(choice.columns()).forEach((choice.part() == Part.KNOWN ? known : taken)::set);
    }
  }

  /** Gives columns a role. Only ids, groups, bags and folds may share theirs. */
  Layout with(Part part, String why, int... chosen) {
    boolean spare = part == Part.LEFT_OUT || part == Part.RESERVED || part == Part.KNOWN;
    int[] added = spare ? Arrays.stream(chosen).filter(this::isFree).toArray() : chosen;
    for (int column : added) {
      if (!mayHave(part, column)) {
        throw new InputException(columns.describe(column) + " is given two roles");
      }
    }
    return added.length == 0
        ? this
        : new Layout(
            columns,
            Stream.concat(choices.stream(), Stream.of(new Choice(part, added, why))).toList());
  }

  /** Returns whether a column can still be given a role. */
  public boolean mayHave(Part part, int column) {
    Set<Part> sharing = Set.of(Part.ID, Part.GROUP, Part.BAG, Part.FOLD);
    return isFree(column)
        || (sharing.contains(part)
            && choices.stream()
                .filter(
                    choice ->
                        choice.part() != Part.KNOWN && Ints.contains(choice.columns(), column))
                .map(Choice::part)
                .allMatch(
                    other ->
                        other != part
                            && (sharing.contains(other)
                                || (other == Part.IGNORED && part == Part.GROUP))));
  }

  Layout without(Part part) {
    return new Layout(columns, choices.stream().filter(choice -> choice.part() != part).toList());
  }

  List<Choice> choices() {
    return choices;
  }

  /** Returns whether any column has a role. */
  public boolean has(Part part) {
    return parts.containsKey(part);
  }

  /** Returns the first column with a role, or {@link Columns#NONE}. */
  public int column(Part part) {
    int[] all = parts.get(part);
    return all == null ? Columns.NONE : all[0];
  }

  /** Returns the columns with a role, which the caller must not change. */
  int[] columns(Part part) {
    return parts.getOrDefault(part, new int[0]);
  }

  /** Returns the rule that first gave a role; empty if none has. */
  String why(Part part) {
    return choices.stream()
        .filter(choice -> choice.part() == part)
        .map(Choice::why)
        .findFirst()
        .orElse("");
  }

  /** Returns whether the user or a model chose the column of a part. */
  boolean isGiven(Part part) {
    return why(part).equals(BY_FLAG) || why(part).equals(BY_MODEL);
  }

  /** Returns whether the name of the ids says that they are those of bags. */
  boolean hasBagName() {
    return has(Part.ID) && columns.role(column(Part.ID)) == Role.BAG;
  }

  /** Returns the columns that are not used, whoever decided so. */
  int[] unused() {
    return Ints.concat(columns(Part.IGNORED), columns(Part.LEFT_OUT));
  }

  boolean isFree(int column) {
    return !taken.get(column);
  }

  /** Returns the columns without a role. */
  int[] free() {
    return free(columns.width());
  }

  /** Returns the columns without a role in a row of some width. */
  int[] free(int width) {
    return IntStream.range(0, width).filter(this::isFree).toArray();
  }

  /** Returns the free columns that the model does not know by name as values. */
  public int[] open() {
    return Arrays.stream(free()).filter(c -> !known.get(c)).toArray();
  }

  /** Returns the open columns whose name has a role. */
  public int[] named(Role role) {
    return Arrays.stream(open()).filter(c -> columns.role(c) == role).toArray();
  }
}
