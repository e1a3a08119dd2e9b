package org.shapeletmil.bench.internal.run;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Locale;

/** A record as one line of JSON. */
final class JsonLine {
  private static final ObjectMapper MAPPER =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

  private JsonLine() {}

  static String write(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  static <T> T read(String line, Class<T> type) {
    String problem = "not a benchmark " + type.getSimpleName().toLowerCase(Locale.ROOT);
    try {
      T value = MAPPER.readValue(line, type);
      checkArgument(value != null, problem);
      return value;
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(problem + ": " + e.getOriginalMessage(), e);
    }
  }
}
