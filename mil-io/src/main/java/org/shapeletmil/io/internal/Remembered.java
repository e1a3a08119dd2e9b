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
  GROUP_COLUMN,

  SEQUENCE_COLUMN,
  EVENT_COLUMN,
  /** What a file declares its labels to be. It is dropped once they are read. */
  TASK,
  /** The steps of series with targets, if all have as many. */
  LENGTH,
  /** The column of a table of labels that joins files into bags. */
  BAG_COLUMN,
  /** The columns that were not used, between bars. */
  LEFT_OUT,
  /** The names of the steps of series that are one row each, between bars. */
  STEPS,
  /** The width of a table without a header, whose columns are then given by position. */
  COLUMNS,
  /** The decimal mark, for files that leave it in doubt. */
  DECIMAL,
  /** The lines that were passed over on request, and how the first of them began. */
  SKIP,
  /** The time from step to step, in seconds if it ends in "s". */
  INTERVAL,
  /** The uneven times that all series shared, from the first on, between bars. */
  TIMES;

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

  /** Returns what some data recorded. */
  public Optional<String> in(Dataset data) {
    return Optional.ofNullable(data.reading().get(key()));
  }

  /** Returns the key under which this is recorded. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
