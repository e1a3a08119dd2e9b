package org.shapeletmil.io.internal.table;

import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.NoSample;

/** What a table is read for. */
public enum Purpose {
  /** Any number of samples. */
  SAMPLES,
  /** The one sample that a file of a folder holds. */
  ONE_SAMPLE,
  /** The first steps of recordings that a model is to scan. */
  STEPS,
  /** The labels of samples that are elsewhere. */
  LABELS;

  /** Returns whether a lone column can only hold values, and no strings. */
  boolean holdsValues(ReadOptions options) {
    return this == ONE_SAMPLE
        || options.expectedSchema().filter(model -> model.kind() == DataKind.SERIES).isPresent();
  }

  /** Returns the refusal of a file without data, which a folder may have among others. */
  InputException nothing(String problem) {
    return this == ONE_SAMPLE
        ? NoSample.because("the file has no rows of values")
            .withRemedy("if it is text, use --kind strings")
        : new InputException(problem);
  }
}
