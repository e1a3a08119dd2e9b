package org.shapeletmil.io.internal;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;

/** The rules for labels that all formats share. */
public final class Labels {
  private static final List<Classes> NEGATIVE_AND_POSITIVE =
      Stream.of("0 1", "-1 1", "no yes", "false true", "negative positive", "neg pos", "- +")
          .map(pair -> Classes.of(Splitter.on(' ').splitToList(pair)))
          .toList();

  private Labels() {}

  /** Returns the label in a cell, or null if the cell says that it is unknown. */
  public static @Nullable String of(String cell) {
    return cell.isEmpty() || cell.equals("?") || cell.equalsIgnoreCase("nan") ? null : cell;
  }

  /** Returns whether a cell of a table of labels says that its value is unknown. */
  public static boolean isMissing(String cell) {
    return of(cell) == null
        || cell.matches("NA|#?N/A|<NA>|'?--+|(?i:\\[(not \\w+|unknown|discrepancy)])");
  }

  /** Returns whether two labels name one class. */
  public static boolean same(String one, String other) {
    return one.equals(other) || Classes.of(List.of(one, other)).size() == 1;
  }

  /** Returns the positive one of two labels such as 0 and 1, or null if they are no such pair. */
  public static @Nullable String positive(String one, String other) {
    for (Classes pair : NEGATIVE_AND_POSITIVE) {
      int first = pair.indexOf(one.toLowerCase(Locale.ROOT));
      int second = pair.indexOf(other.toLowerCase(Locale.ROOT));
      if (first >= 0 && second >= 0) {
        return first > second ? one : other;
      }
    }
    return null;
  }

  /**
   * Returns the label of each instance, from one for each instance or one for each bag.
   *
   * @throws InputException if there are neither, or if the order of the bags is in doubt
   */
  public static List<String> ofInstances(List<String> labels, List<String> bagIds) {
    if (labels.size() == bagIds.size()) {
      return labels;
    }
    List<String> bags = bagIds.stream().distinct().toList();
    if (labels.size() != bags.size()) {
      throw new InputException(
          "%s instances in %s bags have %s labels"
              .formatted(bagIds.size(), bags.size(), labels.size()));
    }
    // Such a list follows the bags as they appear, or as their ids are sorted.
    Classes sorted = Classes.of(bags);
    if (!sorted.labels().equals(bags)) {
      throw Errors.refusal(
          "there is one label for each bag, but the bags are not in the order of their ids",
          "give each instance its bag's label");
    }
    return bagIds.stream().map(id -> labels.get(sorted.indexOf(id))).toList();
  }
}
