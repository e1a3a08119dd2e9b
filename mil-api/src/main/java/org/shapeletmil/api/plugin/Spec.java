package org.shapeletmil.api.plugin;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSortedMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.shapeletmil.api.InputException;

/**
 * A plug-in and its options in the one text form, {@code name:key=value,key=value}.
 *
 * @param name the plug-in's id
 * @param options the options that are set, sorted by key
 */
public record Spec(String name, Map<String, String> options) {
  private static final CharMatcher SEPARATORS = CharMatcher.anyOf(":,=;");

  /** Checks that the text form can be read back. */
  public Spec {
    options = ImmutableSortedMap.copyOf(options);
    checkToken(name);
    options.forEach(
        (key, value) -> {
          checkToken(key);
          checkToken(value);
        });
  }

  /** Returns a spec without options. */
  public static Spec of(String name) {
    return new Spec(name, Map.of());
  }

  /**
   * Reads the text form.
   *
   * @throws InputException if it is malformed
   */
  public static Spec parse(String text) {
    List<String> parts = Splitter.on(':').limit(2).trimResults().splitToList(text);
    if (CharMatcher.anyOf(",=").matchesAnyOf(parts.get(0))) {
      throw new InputException(
          "cannot read '" + text + "': expected one name, or name:key=value,key=value");
    }
    Map<String, String> options = new HashMap<>();
    if (parts.size() > 1) {
      for (String option : Splitter.on(',').split(parts.get(1))) {
        List<String> pair = Splitter.on('=').trimResults().splitToList(option);
        if (pair.size() != 2 || options.put(pair.get(0), pair.get(1)) != null) {
          throw new InputException(
              "cannot read '" + text + "': expected name:key=value,key=value with each key once");
        }
      }
    }
    return new Spec(parts.get(0), options);
  }

  /** Returns a copy with one option set to the text of {@code value}. */
  public Spec with(String key, Object value) {
    Map<String, String> changed = new HashMap<>(options);
    changed.put(key, value.toString());
    return new Spec(name, changed);
  }

  /** Returns whether an option is set. */
  public boolean has(String key) {
    return options.containsKey(key);
  }

  static boolean isToken(String token) {
    return !token.isBlank() && SEPARATORS.matchesNoneOf(token);
  }

  private static void checkToken(String token) {
    if (!isToken(token)) {
      throw new InputException(
          "'"
              + token
              + "' cannot be part of name:key=value,key=value: it is empty or has one of : , = ;");
    }
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(",", name + ":", "").setEmptyValue(name);
    options.forEach((key, value) -> text.add(key + "=" + value));
    return text.toString();
  }
}
