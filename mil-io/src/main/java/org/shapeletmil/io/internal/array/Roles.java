package org.shapeletmil.io.internal.array;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.NoSample;

/** The arrays of a file, by what they are for. It knows which of them nobody has asked for. */
final class Roles {
  /** What an array beside the values can be, with its names, the most telling first. */
  enum Role {
    LABELS("labels", "y", "label", "bag_?labels?", "targets?"),
    BAG_IDS("bag_?ids?"),
    IDS("ids"),
    GROUPS("groups"),
    COORDINATES("coords", "coordinates"),
    MASK("masks?", "attention_masks?"),
    LENGTHS("lengths");

    private final ImmutableList<String> names;

    Role(String... names) {
      this.names = ImmutableList.copyOf(names);
    }
  }

  private static final String INSTANCES = "features|feats|embeddings|bags";
  private static final int LISTED = 12;

  /** A group, and a part such as X_train or test_x, around the word that says what an array is. */
  private static final Pattern NAME =
      Pattern.compile(
          "(?is)^(?<group>.*/|)(?<before>(?:train|test|val|valid)(?:_|(?=.$))|)(?<word>.*?)"
              + "(?<after>(?:_|(?<=\\b[xy]))(?:train|test|val|valid)|)$");

  /** X, or X with any prefix or suffix, whose labels are named alike with a y. */
  private static final Pattern X = Pattern.compile("(?i)(|.*[_/]|train|test)x(|_.*|train|test)");

  private final Variable values;
  private final List<Variable> unused;
  private final Map<Role, Variable> byRole = new EnumMap<>(Role.class);

  Roles(List<Variable> variables, ArrayOptions options, String format) {
    values = valuesAmong(variables, options, format);
    List<Variable> others = variables.stream().filter(one -> !one.equals(values)).toList();
    // An array beside other values, as train/y is beside train/X, is theirs.
    Set<String> taken =
        others.stream()
            .filter(one -> word(one).equals(word(values)))
            .map(Roles::place)
            .collect(Collectors.toSet());
    unused =
        new ArrayList<>(
            others.stream()
                .filter(one -> place(one).equals(place(values)) || !taken.contains(place(one)))
                .toList());
    options
        .labels()
        .ifPresent(name -> byRole.put(Role.LABELS, named(variables, name, "labels", format)));
    options.ids().ifPresent(name -> byRole.put(Role.IDS, named(variables, name, "ids", format)));
    Matcher x = X.matcher(values.name());
    if (x.matches() && !(x.group(1) + x.group(2)).isEmpty()) {
      assign(Role.LABELS, one -> one.name().equalsIgnoreCase(x.group(1) + "y" + x.group(2)));
    }
    for (Role role : Role.values()) {
      // Of two arrays of labels, one may only name the classes.
      for (boolean anyLength : List.of(false, true)) {
        role.names.forEach(
            name ->
                assign(
                    role,
                    one ->
                        place(one).equals(place(values))
                            && word(one).matches(name)
                            && (anyLength
                                || one.isListOf(
                                    Ints.asList(values.shape()).stream().findFirst().orElse(1)))));
      }
      role.names.forEach(name -> assign(role, one -> isNamed(one, name)));
    }
    assign(
        Role.LABELS,
        one -> values.name().equals("arr_0") && one.name().equals("arr_1") && unused.size() == 1);
  }

  /** Gives a role that is still free to the one array that suits it. */
  private void assign(Role role, Predicate<Variable> suits) {
    List<Variable> found =
        unused.stream().filter(suits).filter(one -> !byRole.containsValue(one)).toList();
    if (found.size() == 1) {
      byRole.putIfAbsent(role, found.get(0));
    }
  }

  private static Variable valuesAmong(
      List<Variable> variables, ArrayOptions options, String format) {
    if (options.values().isPresent()) {
      return named(variables, options.values().get(), "values", format);
    }
    List<Variable> rest =
        variables.stream()
            .filter(
                one ->
                    Stream.of(Role.values())
                        .noneMatch(role -> isNamed(one, String.join("|", role.names))))
            .toList();
    if (rest.isEmpty() && variables.stream().anyMatch(one -> isNamed(one, "coords|coordinates"))) {
      throw NoSample.because("the file has coordinates but no features");
    }
    return Stream.<Predicate<Variable>>of(
            one -> isNamed(one, INSTANCES),
            one -> isNamed(one, "x"),
            one -> rest.size() == 1 || Arrays.stream(one.shape()).filter(n -> n != 1).count() > 1)
        .map(test -> rest.stream().filter(test).toList())
        .filter(found -> found.size() == 1)
        .map(found -> found.get(0))
        .findFirst()
        .orElseThrow(
            () ->
                notFound(
                    "features with any bag_ids and labels, or X with any y",
                    variables,
                    "values",
                    format));
  }

  private static Variable named(
      List<Variable> variables, String name, String option, String format) {
    return Stream.<Predicate<Variable>>of(
            one -> one.name().equals(name), one -> isNamed(one, Pattern.quote(name)))
        .map(test -> variables.stream().filter(test).toList())
        .filter(found -> found.size() == 1)
        .map(found -> found.get(0))
        .findFirst()
        .orElseThrow(() -> notFound("one array named " + name, variables, option, format));
  }

  private static InputException notFound(
      String expected, List<Variable> variables, String option, String format) {
    return Errors.refusal(
        "expected "
            + expected
            + ", but found "
            + (variables.isEmpty()
                ? "no arrays"
                : variables.stream()
                    .limit(LISTED)
                    .map(Variable::name)
                    .collect(Collectors.joining(", "))),
        "name the one that holds the %s, as in --format %s:%1$s=NAME".formatted(option, format));
  }

  private static boolean isNamed(Variable variable, String names) {
    return variable.name().matches("(?i)(.*/)?(" + names + ")");
  }

  private static String word(Variable variable) {
    return NAME.matcher(variable.name()).replaceFirst("${word}").toLowerCase(Locale.ROOT);
  }

  private static String place(Variable variable) {
    return NAME.matcher(variable.name())
        .replaceFirst("${group}${before}${after}")
        .replace("_", "")
        .toLowerCase(Locale.ROOT);
  }

  Variable values() {
    return values;
  }

  /** Returns the array with a role, without counting it as used. */
  Optional<Variable> peek(Role role) {
    return Optional.ofNullable(byRole.get(role));
  }

  /** Returns the array with a role, if it also suits the caller, who then answers for it. */
  Optional<Variable> use(Role role, Predicate<Variable> suits) {
    Optional<Variable> found = peek(role).filter(suits);
    found.ifPresent(unused::remove);
    return found;
  }

  /**
   * Takes the one array that is named like an id, such as exam_id, for the samples' ids, if it has
   * a different one for each.
   */
  void findIds(int samples) throws IOException {
    List<Variable> named =
        unused.stream()
            .filter(
                one ->
                    !byRole.containsValue(one)
                        && one.isListOf(samples)
                        && word(one).matches("(.*_)?ids?"))
            .toList();
    if (samples > 1
        && named.size() == 1
        && !byRole.containsKey(Role.IDS)
        && Set.copyOf(named.get(0).words().run()).size() == samples) {
      byRole.put(Role.IDS, named.get(0));
    }
  }

  /**
   * Returns the names of the arrays that belong with the values and were not used, remarks aside.
   */
  List<String> unused() {
    return unused.stream()
        .filter(one -> !isNamed(one, "comments?|description|readme"))
        .map(Variable::name)
        .toList();
  }

  /** Returns whether the file calls its rows instances, or places them. */
  boolean suggestBags() {
    return byRole.containsKey(Role.COORDINATES)
        || byRole.containsKey(Role.BAG_IDS)
        || isNamed(values, INSTANCES);
  }

  /** Returns whether the values have the name that lists of series usually have. */
  boolean suggestSeries() {
    return X.matcher(values.name()).matches();
  }
}
