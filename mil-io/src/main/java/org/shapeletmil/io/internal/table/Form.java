package org.shapeletmil.io.internal.table;

import org.shapeletmil.api.data.DataKind;

/** What a table's rows are. */
enum Form {
  STRINGS(DataKind.STRINGS, "a string", "one column holds text"),
  BAGS(DataKind.BAGS, "an instance of a bag", "the rows of a sample have no times"),
  WIDE(DataKind.SERIES, "a series", "no times or ids tie the rows together"),
  /** Of all channels, or of the one that it names. */
  LONG(DataKind.SERIES, "a time step", "the rows of a sample follow each other"),
  CHANNEL_ROWS(DataKind.SERIES, "one channel of a series", "each id has each channel once"),
  RECORDINGS(DataKind.SERIES, "a time step of a recording", "windows are to be cut");

  final DataKind kind;
  final String words;
  final String why;

  Form(DataKind kind, String words, String why) {
    this.kind = kind;
    this.words = words;
    this.why = why;
  }
}
