package org.shapeletmil.io.internal.array;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.NoSample;

/**
 * The arrays of a file, by what they are for. Any others are left out.
 *
 * @param values the samples' numbers
 * @param labels one label for each sample or instance
 * @param bagIds the bag of each instance
 * @param ids the id of each sample
 * @param groups the group of each sample
 * @param coordinates where each instance lies
 */
record Roles(
    Variable values,
    @Nullable Variable labels,
    @Nullable Variable bagIds,
    @Nullable Variable ids,
    @Nullable Variable groups,
    @Nullable Variable coordinates) {
  private static final String INSTANCES = "features|feats|embeddings|bags";
  private static final int LISTED = 12;

  /** X, or a part of it such as X_train or test_x, whose labels are named alike with a y. */
  private static final Pattern PART = Pattern.compile("(?i)(|.*[_/]|train|test)x(|_.*|train|test)");

  static Roles of(List<Variable> variables, ArrayOptions options, String format) {
    List<Variable> rest = new ArrayList<>(variables);
    Variable given = options.namesValues() ? take(rest, Pattern.quote(options.values())) : null;
    Variable labels = take(rest, "y|(bag_?)?labels?|targets?");
    Variable bagIds = take(rest, "bag_?ids?");
    Variable ids = take(rest, "ids");
    Variable groups = take(rest, "groups");
    Variable coordinates = take(rest, "coords|coordinates");
    Variable values = options.namesValues() ? given : valuesAmong(rest);
    if (values == null && rest.isEmpty() && coordinates != null) {
      throw NoSample.because("the file has coordinates but no features");
    }
    if (values == null) {
      throw Errors.refusal(
          (options.namesValues()
                  ? "expected one array named " + options.values()
                  : "expected features with any bag_ids and labels, or X with any y")
              + ", but found "
              + (variables.isEmpty()
                  ? "no arrays"
                  : variables.stream().limit(LISTED).map(Variable::name).collect(joining(", "))),
          "name the one that holds the values, as in --format " + format + ":values=NAME");
    }
    if (labels == null && values.name().equals("arr_0") && rest.size() == 1) {
      labels = take(rest, "arr_1");
    }
    Matcher part = PART.matcher(values.name());
    if (labels == null && part.matches()) {
      labels = take(rest, Pattern.quote(part.group(1) + "y" + part.group(2)));
    }
    return new Roles(values, labels, bagIds, ids, groups, coordinates);
  }

  private static @Nullable Variable valuesAmong(List<Variable> rest) {
    for (String names : List.of(INSTANCES, "x")) {
      Variable named = take(rest, names);
      if (named != null) {
        return named;
      }
    }
    List<Variable> matrices =
        rest.stream()
            .filter(
                one ->
                    rest.size() == 1 || Arrays.stream(one.shape()).filter(n -> n != 1).count() > 1)
            .toList();
    return matrices.size() == 1 ? take(rest, Pattern.quote(matrices.get(0).name())) : null;
  }

  /** Removes and returns the one array with such a name, in any group of the file. */
  private static @Nullable Variable take(List<Variable> rest, String names) {
    List<Variable> found = rest.stream().filter(one -> isNamed(one, names)).toList();
    if (found.size() != 1) {
      return null;
    }
    rest.remove(found.get(0));
    return found.get(0);
  }

  private static boolean isNamed(Variable variable, String names) {
    return variable.name().matches("(?i)(.*/)?(" + names + ")");
  }

  /** Returns whether the file calls its rows instances, or places them. */
  boolean suggestBags() {
    return coordinates != null || bagIds != null || isNamed(values, INSTANCES);
  }

  /** Returns whether the values have the name that lists of series usually have. */
  boolean suggestSeries() {
    return PART.matcher(values.name()).matches();
  }
}
