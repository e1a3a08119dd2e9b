package org.shapeletmil.io.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.google.common.primitives.Floats;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shapeletmil.io.internal.Errors;

/**
 * Walks through JSON whose keys come in a known order. Each method reads the value at the cursor
 * and moves past it; anything unexpected is an {@link IllegalArgumentException}.
 */
final class JsonCursor {
  private final JsonParser json;

  JsonCursor(JsonParser json) throws IOException {
    this.json = json;
    json.nextToken();
  }

  /** Moves past a key to its value. */
  @CanIgnoreReturnValue
  JsonCursor key(String name) throws IOException {
    checkArgument(take(JsonToken.FIELD_NAME).equals(name), "expected the key '%s'", name);
    return this;
  }

  String text() throws IOException {
    return take(JsonToken.VALUE_STRING);
  }

  int integer() throws IOException {
    return Integer.parseInt(take(JsonToken.VALUE_NUMBER_INT));
  }

  boolean flag() throws IOException {
    return Boolean.parseBoolean(
        take(json.hasToken(JsonToken.VALUE_TRUE) ? JsonToken.VALUE_TRUE : JsonToken.VALUE_FALSE));
  }

  double number() throws IOException {
    return Double.parseDouble(numeral());
  }

  ImmutableDoubleArray doubles() throws IOException {
    return ImmutableDoubleArray.copyOf(list(this::number));
  }

  /** Reads floats directly: going through a double could round twice. */
  float[] floats() throws IOException {
    return Floats.toArray(list(() -> Float.parseFloat(numeral())));
  }

  Map<String, String> texts() throws IOException {
    Map<String, String> texts = new HashMap<>();
    take(JsonToken.START_OBJECT);
    while (json.hasToken(JsonToken.FIELD_NAME)) {
      texts.put(take(JsonToken.FIELD_NAME), text());
    }
    take(JsonToken.END_OBJECT);
    return texts;
  }

  <T> T object(Errors.Reading<T> fields) throws IOException {
    take(JsonToken.START_OBJECT);
    T value = fields.run();
    take(JsonToken.END_OBJECT);
    return value;
  }

  <T> List<T> objects(Errors.Reading<T> fields) throws IOException {
    return list(() -> object(fields));
  }

  <T> List<T> list(Errors.Reading<T> element) throws IOException {
    List<T> items = new ArrayList<>();
    take(JsonToken.START_ARRAY);
    while (!json.hasToken(JsonToken.END_ARRAY)) {
      items.add(element.run());
    }
    take(JsonToken.END_ARRAY);
    return items;
  }

  /** NaN and the infinities are strings, as JSON has no numbers for them. */
  private String numeral() throws IOException {
    if (json.hasToken(JsonToken.VALUE_STRING)) {
      return text();
    }
    return take(
        json.hasToken(JsonToken.VALUE_NUMBER_INT)
            ? JsonToken.VALUE_NUMBER_INT
            : JsonToken.VALUE_NUMBER_FLOAT);
  }

  @CanIgnoreReturnValue
  private String take(JsonToken token) throws IOException {
    if (!json.hasToken(token)) {
      throw new IllegalArgumentException(
          "unexpected content at " + json.getParsingContext().pathAsPointer());
    }
    String text = json.getText();
    json.nextToken();
    return text;
  }
}
