package org.shapeletmil.io.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.google.common.primitives.Floats;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Errors;

/**
 * A parsed JSON value. Keys may come in any order, and those never asked for are skipped, unless
 * they start with {@value #REQUIRED}. Asking for what is not there is an {@link
 * IllegalArgumentException}.
 *
 * @param name the key under which the value, or its array, stands
 * @param token the token that it starts with
 * @param scalar its spelling, unless it is an array or an object
 */
record JsonValue(
    String name,
    JsonToken token,
    String scalar,
    List<JsonValue> items,
    Map<String, JsonValue> fields) {
  private static final String REQUIRED = "!";

  /** Reads the one value that is a parser's whole input. */
  static JsonValue parse(JsonParser json) throws IOException {
    checkArgument(json.nextToken() != null, "it holds no model");
    JsonValue value = parse("model", json);
    checkArgument(json.nextToken() == null, "something follows the model");
    return value;
  }

  private static JsonValue parse(String name, JsonParser json) throws IOException {
    JsonToken token = json.currentToken();
    if (token == JsonToken.START_ARRAY) {
      List<JsonValue> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(parse(name, json));
      }
      return new JsonValue(name, token, "", items, Map.of());
    }
    if (token == JsonToken.START_OBJECT) {
      Map<String, JsonValue> fields = new LinkedHashMap<>();
      while (json.nextToken() != JsonToken.END_OBJECT) {
        String key = json.currentName();
        json.nextToken();
        fields.put(key, parse(key, json));
      }
      return new JsonValue(name, token, "", List.of(), fields);
    }
    return new JsonValue(name, token, json.getText(), List.of(), Map.of());
  }

  /** Returns the error for something that only a later release can have written. */
  static InputException unknown(String what, String name) {
    return new InputException(
        "the model uses the %s %s, which this release does not know; use a newer release"
            .formatted(what, Errors.quote(name)));
  }

  JsonValue get(String key) {
    return find(key)
        .orElseThrow(
            () -> new IllegalArgumentException("'" + name + "' lacks the key '" + key + "'"));
  }

  Optional<JsonValue> find(String key) {
    expect(token == JsonToken.START_OBJECT, "an object");
    for (String other : fields.keySet()) {
      if (other.startsWith(REQUIRED)
          && !(ModelReader.REQUIRED_KEYS.contains(other) && name.equals("model"))) {
        throw unknown("key", other);
      }
    }
    return Optional.ofNullable(fields.get(key));
  }

  <T> List<T> list(Function<JsonValue, T> element) {
    expect(token == JsonToken.START_ARRAY, "an array");
    return items.stream().map(element).toList();
  }

  /** Returns an object whose keys are data, and so are all kept. */
  Map<String, String> texts() {
    expect(token == JsonToken.START_OBJECT, "an object");
    Map<String, String> texts = new HashMap<>();
    fields.forEach((key, value) -> texts.put(key, value.text()));
    return texts;
  }

  String text() {
    expect(token == JsonToken.VALUE_STRING, "text");
    return scalar;
  }

  int integer() {
    Integer value = token == JsonToken.VALUE_NUMBER_INT ? Ints.tryParse(scalar) : null;
    if (value == null) {
      throw unexpected("a whole number of 32 bits");
    }
    return value;
  }

  boolean flag() {
    expect(token.isBoolean(), "true or false");
    return token == JsonToken.VALUE_TRUE;
  }

  double number() {
    return Double.parseDouble(numeral());
  }

  ImmutableDoubleArray doubles() {
    return token == JsonToken.VALUE_STRING
        ? ImmutableDoubleArray.copyOf(Vectors.unpack(scalar))
        : ImmutableDoubleArray.copyOf(list(JsonValue::number));
  }

  /** Reads floats directly: going through a double could round twice. */
  float[] floats() {
    return token == JsonToken.VALUE_STRING
        ? Vectors.narrowed(Vectors.unpack(scalar))
        : Floats.toArray(list(item -> Float.parseFloat(item.numeral())));
  }

  /** NaN and the infinities are strings, as JSON has no numbers for them. */
  private String numeral() {
    expect(token.isNumeric() || scalar.matches("NaN|-?Infinity"), "a number");
    return scalar;
  }

  private void expect(boolean holds, String what) {
    if (!holds) {
      throw unexpected(what);
    }
  }

  private IllegalArgumentException unexpected(String what) {
    return new IllegalArgumentException("expected " + what + " in " + Errors.quote(name));
  }
}
