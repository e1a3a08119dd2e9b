package org.shapeletmil.io.internal;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.ReadOptions;

/** What readers record in {@link Dataset#reading}, so that a model's later files are read alike. */
public enum Remembered {
  /** The letter case of strings: upper, lower or kept. */
  CASE,
  /** How DNA or RNA was spelled: with T or U, and with a dash if it had gaps. */
  BASES,
  /** The index of the first feature in index:value text. */
  BASE,
  /** Whether the attributes of HDF5 arrays, such as a scale factor, are applied. */
  UNPACK,
  WINDOW,
  STEP,
  LABEL_COLUMN,
  ID_COLUMN,
  TIME_COLUMN,
  CHANNEL_COLUMN,
  GROUP_COLUMN;

  /** Returns what the model's training data recorded. */
  public Optional<String> expected(ReadOptions options) {
    return Optional.ofNullable(options.expectedReading().get(key()));
  }

  /** Returns the data with this matter recorded. */
  public Dataset record(Dataset data, Object value) {
    Map<String, String> reading = new HashMap<>(data.reading());
    reading.put(key(), value.toString());
    return data.withReading(reading);
  }

  private String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
