package org.shapeletmil.io.internal;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import com.google.common.primitives.Ints;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Schema;

/** The columns of a table or an ARFF file, and what their names say about them. */
public final class Columns {
  /** Stands for a column that is not there. */
  public static final int NONE = -1;

  private static final CharMatcher DIGITS = CharMatcher.inRange('0', '9');

  private static final CharMatcher PUNCTUATION = CharMatcher.anyOf(" _-.");
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.,]*");

  private final List<String> names;
  private final List<String> stemOf;
  private final List<Role> roles;
  private final int width;
  private final ListMultimap<String, Integer> byName = ArrayListMultimap.create();
  private final Multiset<String> stems = HashMultiset.create();

  /** What a column's name says it holds. */
  public enum Role {
    LABEL("label labels class classlabel classval target baglabel"),
    INSTANCE_LABEL("instancelabel instlabel instanceclass"),
    BAG("bag bagid bagname molecule moleculename"),
    ID("id name seriesid sampleid caseid sequenceid"),
    INSTANCE_ID("instance instanceid instancename conformationname"),
    TIME("time t timestamp timestep timepoint step date datetime"),
    WEIGHT("sampleweight"),
    GROUP("samplegroup"),
    SEQUENCE("sequence seq string text"),
    VALUE("");

    private static final ImmutableMap<String, Role> BY_NAME =
        Arrays.stream(values())
            .flatMap(
                role ->
                    Splitter.on(' ').splitToStream(role.names).map(name -> Map.entry(name, role)))
            .collect(ImmutableMap.toImmutableMap(Map.Entry::getKey, Map.Entry::getValue));

    private final String names;

    Role(String names) {
      this.names = names;
    }

    /** Returns the role of a name, whatever its case and punctuation. */
    public static Role of(String name) {
      int unit = CharMatcher.anyOf("([").indexIn(name);
      String word = PUNCTUATION.removeFrom(unit < 0 ? name : name.substring(0, unit));
      Role role = BY_NAME.getOrDefault(word.toLowerCase(Locale.ROOT), VALUE);
      // Only a time has a unit, and t[0] or T (K) is a value.
      return unit < 0 || (role == TIME && word.length() > 1) ? role : VALUE;
    }
  }

  /** Describes {@code width} columns with these names, or with none. */
  public Columns(List<String> names, int width) {
    this.names =
        names.stream().map(name -> Normalizer.normalize(name, Normalizer.Form.NFC)).toList();
    this.width = width;
    stemOf = this.names.stream().map(name -> NUMBER.matcher(name).replaceAll("#")).toList();
    stems.addAll(stemOf);
    roles = this.names.stream().map(Role::of).toList();
    IntStream.range(0, names.size()).forEach(c -> byName.put(name(c).toLowerCase(Locale.ROOT), c));
  }

  /**
   * Returns the names under which features or channels are written.
   *
   * @throws InputException if one would read back as a label or an id
   */
  public static List<String> featureNames(Schema schema) {
    for (String name : schema.names()) {
      Role role = Role.of(name);
      if (role != Role.VALUE && !(role == Role.TIME && schema.kind() == DataKind.BAGS)) {
        throw new InputException(
            "a column named " + Errors.quote(name) + " would not read back as values");
      }
    }
    return schema.names().isEmpty()
        ? IntStream.rangeClosed(1, schema.dimension()).mapToObj(j -> "x" + j).toList()
        : schema.names();
  }

  /** Returns the words of a name such as time_ms or patientAge. */
  public static Stream<String> words(String name) {
    return BETWEEN_WORDS.splitAsStream(name);
  }

  /** Returns the number of columns. */
  public int width() {
    return width;
  }

  /** Returns whether the columns have names. */
  public boolean areNamed() {
    return !names.isEmpty();
  }

  /** Returns whether the names are 0, 1, 2, as a data frame without any is saved. */
  public boolean areCounted() {
    int corner = name(0).isEmpty() ? 1 : 0;
    return names.size() > 1
        && IntStream.range(corner, names.size())
            .allMatch(c -> name(c).equals(Integer.toString(c - corner)));
  }

  /** Returns a column's name; empty if it has none. */
  public String name(int column) {
    return column < names.size() ? names.get(column) : "";
  }

  /** Returns what a column's name says it holds. */
  public Role role(int column) {
    return column < roles.size() ? roles.get(column) : Role.VALUE;
  }

  /** Returns how messages refer to a column. */
  public String describe(int column) {
    return "column "
        + (name(column).isEmpty() ? String.valueOf(column + 1) : Errors.quote(name(column)));
  }

  /** Returns what to write after a flag to mean a column: its name if no shell would split it. */
  public String reference(int column) {
    String name = name(column);
    return name.matches("\\p{L}[\\p{L}\\d_.-]*") && names.indexOf(name) == names.lastIndexOf(name)
        ? name
        : String.valueOf(column + 1);
  }

  /** Returns whether a column has exactly this name. */
  public boolean has(String name) {
    return names.contains(name);
  }

  /** Returns the one column with a name, if need be in another letter case, or {@link #NONE}. */
  public int named(String name) {
    int[] matches = matches(name);
    return matches.length == 1 ? matches[0] : NONE;
  }

  /** Returns the columns with a name or, if there are none, with that name in another case. */
  public int[] matches(String name) {
    List<Integer> alike = byName.get(name.toLowerCase(Locale.ROOT));
    boolean exact = alike.stream().anyMatch(c -> name(c).equals(name));
    return alike.stream().filter(c -> !exact || name(c).equals(name)).mapToInt(c -> c).toArray();
  }

  /** Returns the column that a reference gives, or the several that it lists between commas. */
  public int[] findAll(String reference) {
    return has(reference.strip())
        ? new int[] {find(reference)}
        : Splitter.on(',').splitToStream(reference).mapToInt(this::find).toArray();
  }

  /**
   * Returns the names of some columns for a schema; none if there is no header.
   *
   * @throws InputException if two are the same
   */
  public List<String> names(int[] columns) {
    Set<String> distinct = new LinkedHashSet<>();
    for (int column : areNamed() ? columns : new int[0]) {
      String name = name(column).isEmpty() ? describe(column) : name(column);
      if (!distinct.add(name)) {
        throw new InputException("two columns are named " + Errors.quote(name));
      }
    }
    return List.copyOf(distinct);
  }

  /** Returns the column that an option gives, or {@link #NONE} if it is not set. */
  public int find(Optional<String> reference) {
    return reference.isPresent() ? find(reference.get()) : NONE;
  }

  /**
   * Returns the column with a name or at a position.
   *
   * @throws InputException if there is not exactly one
   */
  public int find(String reference) {
    String wanted = Normalizer.normalize(reference.strip(), Normalizer.Form.NFC);
    int[] matches = matches(wanted);
    if (matches.length > 1) {
      throw Errors.refusal("two columns are named " + Errors.quote(wanted), "give a position");
    }
    if (matches.length == 1) {
      return matches[0];
    }
    Integer position = wanted.equals("last") ? Integer.valueOf(width) : Ints.tryParse(wanted);
    if (position == null || position < 1 || position > width) {
      String known =
          areNamed()
              ? "the columns are "
                  + String.join(", ", Iterables.limit(names, 12))
                  + (width > 12 ? ", ..." : "")
              : "there is no header, so give a position from 1 to " + width;
      throw Errors.refusal("no column " + Errors.quote(wanted), known);
    }
    return position - 1;
  }

  /** Returns whether a name is one of a numbered run, such as t1, t2, t3. */
  public boolean isNumbered(int column) {
    String stem = stem(column);
    return !stem.equals(name(column))
        && (stems.count(stem) > 2
            || (column > 0 && stem.equals(stem(column - 1)))
            || stem.equals(stem(column + 1)));
  }

  /**
   * Returns columns such as t2, t10, t1 in the order of their numbers, and any others as they are.
   */
  public int[] inNumberedOrder(int[] columns) {
    Map<Integer, Integer> byNumber = new TreeMap<>();
    String prefix = DIGITS.trimTrailingFrom(name(columns[0]));
    for (int column : columns) {
      Integer number =
          name(column).startsWith(prefix)
              ? Ints.tryParse(name(column).substring(prefix.length()))
              : null;
      if (number == null
          || !CharMatcher.forPredicate(Character::isLetter).matchesAnyOf(prefix)
          || prefix.endsWith("-")
          || byNumber.put(number, column) != null) {
        return columns;
      }
    }
    return Ints.toArray(byNumber.values());
  }

  private String stem(int column) {
    return column < stemOf.size() ? stemOf.get(column) : "";
  }
}
