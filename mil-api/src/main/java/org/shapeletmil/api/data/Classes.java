package org.shapeletmil.api.data;

import com.google.common.collect.ImmutableList;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;

/**
 * The distinct labels of a data set in a fixed order: numbers by value, then words by code unit.
 * Equal numbers are one class, named by their first spelling (without an exponent, if it is a small
 * whole number). Words keep their case. Of two classes the second counts as the positive one,
 * except that {@code +} comes after {@code -}.
 */
public final class Classes {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][+-]?\\d{1,3})?");
  private static final Comparator<Map.Entry<Object, String>> ORDER =
      Comparator.comparing(
              (Map.Entry<Object, String> one) ->
                  one.getKey() instanceof BigDecimal number ? number : null,
              Comparator.nullsLast(Comparator.naturalOrder()))
          .thenComparing(one -> one.getValue().equals("+"))
          .thenComparing(Map.Entry::getValue);

  private final ImmutableList<String> labels;
  private final Map<Object, Integer> indexByKey = new HashMap<>();

  private Classes(ImmutableList<String> labels) {
    this.labels = labels;
    for (String label : labels) {
      indexByKey.put(key(label), indexByKey.size());
    }
  }

  /** Returns the classes among the labels, which may repeat. */
  public static Classes of(Collection<String> labels) {
    Map<Object, String> names = new HashMap<>();
    for (String label : new LinkedHashSet<>(labels)) {
      names.putIfAbsent(key(label), name(label));
    }
    return new Classes(
        names.entrySet().stream()
            .sorted(ORDER)
            .map(Map.Entry::getValue)
            .collect(ImmutableList.toImmutableList()));
  }

  /** Returns the number of classes. */
  public int size() {
    return labels.size();
  }

  /** Returns the labels in class order. */
  public List<String> labels() {
    return labels;
  }

  /** Returns the label of a class. */
  public String label(int index) {
    return labels.get(index);
  }

  /** Returns the class of a label, or -1 if there is none. */
  public int indexOf(String label) {
    return indexByKey.getOrDefault(key(label), -1);
  }

  /**
   * Returns the class of a label.
   *
   * @throws InputException if there is none
   */
  public int require(String label) {
    int index = indexOf(label);
    if (index < 0) {
      throw new InputException(
          "unknown class '" + label + "'; known: " + String.join(", ", labels));
    }
    return index;
  }

  private static @Nullable BigDecimal number(String label) {
    return NUMBER.matcher(label).matches() ? new BigDecimal(label).stripTrailingZeros() : null;
  }

  private static Object key(String label) {
    BigDecimal number = number(label);
    return number == null ? label : number;
  }

  private static String name(String label) {
    BigDecimal number = number(label);
    boolean printedAsFloat = label.contains(".") && (label.contains("e") || label.contains("E"));
    return number != null && printedAsFloat && number.scale() <= 0 && number.scale() > -9
        ? number.toPlainString()
        : label;
  }

  /**
   * Returns the class that is looked for: the chosen one as it is spelled here, or else the second
   * of two.
   *
   * @throws InputException if there is no such class
   */
  public String positive(Optional<String> chosen) {
    if (chosen.isEmpty() && size() != 2) {
      throw new InputException("of " + size() + " classes, none is the positive one")
          .withRemedy("name it with --positive-class");
    }
    return label(chosen.map(this::require).orElse(1));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Classes classes && labels.equals(classes.labels);
  }

  @Override
  public int hashCode() {
    return labels.hashCode();
  }

  @Override
  public String toString() {
    return labels.toString();
  }
}
