package org.shapeletmil.api.data;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Set;
import org.shapeletmil.api.InputException;

/**
 * What the samples of a data set have in common, and what a model expects of new ones.
 *
 * @param kind the kind of sample
 * @param dimension the channels of a series or the features of a bag; 1 for strings
 * @param sparse whether bags list only their non-zero features
 * @param names one distinct name a channel or feature, or empty if they have none
 */
public record Schema(DataKind kind, int dimension, boolean sparse, List<String> names) {
  /** Checks that the names fit the dimension. */
  public Schema {
    names = List.copyOf(names);
    checkArgument(dimension > 0, "the dimension must be positive");
    if (!names.isEmpty() && (names.size() != dimension || Set.copyOf(names).size() != dimension)) {
      throw new InputException("expected " + dimension + " distinct names, not " + names);
    }
  }

  /**
   * Checks that a sample fits. A sparse bag may have any dimension, because a file's highest index
   * need not be the last feature.
   *
   * @throws InputException if it does not
   */
  public void check(Sample sample) {
    if (sample.kind() != kind) {
      throw new InputException("expected " + kind + " but found " + sample.kind());
    }
    if (sample.dimension() != dimension && !(sample instanceof Bag bag && bag.isSparse())) {
      String unit =
          (kind == DataKind.SERIES ? " channel" : " feature") + (dimension == 1 ? "" : "s");
      throw new InputException("expected " + dimension + unit + " but found " + sample.dimension());
    }
  }
}
