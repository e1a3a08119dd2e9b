package org.shapeletmil.cli.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Writes records, maps, iterables and numbers as JSON. It uses Jackson's generator alone, because
 * starting its object mapper takes longer than most commands do.
 *
 * <p>A record's components are its keys, and one that is an empty {@link Optional} is left out. A
 * number that is not finite becomes {@code null}. Anything else is written as its text.
 */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();
  private static final ClassValue<List<Method>> ACCESSORS =
      new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
          List<Method> accessors =
              Arrays.stream(type.getRecordComponents()).map(RecordComponent::getAccessor).toList();
          accessors.forEach(accessor -> accessor.setAccessible(true));
          return accessors;
        }
      };

  private Json() {}

  /** Returns a value as one line of JSON. */
  public static String text(Object value) {
    StringWriter text = new StringWriter();
    try {
      write(value, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Writes a value as one line of JSON, visiting each iterable once. The writer stays open. */
  public static void write(Object value, Writer out) throws IOException {
    // Not closed after a failure, which would end the open arrays and make the text look whole.
    JsonGenerator json = FACTORY.createGenerator(out);
    write(value, json);
    json.close();
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Double number) {
      writeNumber(number, json);
    } else if (value instanceof Number number) {
      json.writeNumber(number.toString());
    } else if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else if (value instanceof ImmutableDoubleArray numbers) {
      write(numbers.asList(), json);
    } else if (value instanceof double[] numbers) {
      write(Doubles.asList(numbers), json);
    } else if (value instanceof Iterable<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> map) {
      writeObject(map, json);
    } else if (value instanceof Record) {
      writeObject(components(value), json);
    } else {
      json.writeString(value.toString());
    }
  }

  private static void writeNumber(double number, JsonGenerator json) throws IOException {
    if (Double.isFinite(number)) {
      json.writeNumber(number);
    } else {
      json.writeNull();
    }
  }

  private static void writeObject(Map<?, ?> map, JsonGenerator json) throws IOException {
    json.writeStartObject();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      Optional<?> value =
          entry.getValue() instanceof Optional<?> optional
              ? optional
              : Optional.of(entry.getValue());
      if (value.isPresent()) {
        json.writeFieldName(entry.getKey().toString());
        write(value.get(), json);
      }
    }
    json.writeEndObject();
  }

  /** Returns a record's keys and values, in order. */
  public static Map<String, Object> components(Object record) {
    Map<String, Object> components = new LinkedHashMap<>();
    for (Method accessor : ACCESSORS.get(record.getClass())) {
      try {
        components.put(accessor.getName(), accessor.invoke(record));
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }
    return components;
  }
}
