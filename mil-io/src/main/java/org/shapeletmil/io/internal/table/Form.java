package org.shapeletmil.io.internal.table;

/** What a table's rows are. */
enum Form {
  /** A row is a string. */
  STRINGS,
  /** A row is an instance. */
  BAGS,
  /** A row is a series. */
  WIDE,
  /** A row is a time step, of all channels or of the one that it names. */
  LONG,
  /** A row is one channel of a series. */
  CHANNEL_ROWS,
  /** A row is a time step of a recording that is cut into windows. */
  RECORDINGS
}
