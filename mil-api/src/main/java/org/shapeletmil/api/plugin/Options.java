package org.shapeletmil.api.plugin;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shapeletmil.api.InputException;

/** The values of a plug-in's declared options, with defaults filled in. */
public final class Options {
  private final Spec spec;
  private final Map<String, String> values = new LinkedHashMap<>();

  /**
   * Resolves a spec against the declared options.
   *
   * @throws InputException if the spec sets an option that is not declared
   */
  public Options(Spec spec, List<Option> declared) {
    this.spec = spec;
    declared.forEach(option -> values.put(option.key(), option.defaultValue()));
    for (String key : spec.options().keySet()) {
      if (!values.containsKey(key)) {
        String known =
            values.isEmpty() ? "it takes none" : "known: " + String.join(", ", values.keySet());
        throw new InputException("unknown option '" + key + "' of " + spec.name() + "; " + known);
      }
    }
    values.putAll(spec.options());
  }

  /** Returns an option as text. */
  public String text(String key) {
    String value = values.get(key);
    if (value == null) {
      throw new IllegalStateException(spec.name() + " does not declare the option " + key);
    }
    return value;
  }

  /** Returns an option as a finite number. */
  public double number(String key) {
    Double value = Doubles.tryParse(text(key));
    if (value == null || !Double.isFinite(value)) {
      throw invalid(key, "a number");
    }
    return value;
  }

  /** Returns an option as a whole number. */
  public int integer(String key) {
    Integer value = Ints.tryParse(text(key));
    if (value == null) {
      throw invalid(key, "a whole number");
    }
    return value;
  }

  /** Returns an option that is {@code true} or {@code false}. */
  public boolean flag(String key) {
    return switch (text(key)) {
      case "true" -> true;
      case "false" -> false;
      default -> throw invalid(key, "true or false");
    };
  }

  private InputException invalid(String key, String expected) {
    return new InputException(
        "option "
            + key
            + " of "
            + spec.name()
            + " must be "
            + expected
            + ", not '"
            + text(key)
            + "'");
  }
}
