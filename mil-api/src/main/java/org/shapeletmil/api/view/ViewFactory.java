package org.shapeletmil.api.view;

import com.google.common.primitives.ImmutableDoubleArray;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;

/** A view with its options chosen but its scaling not yet fitted. */
public interface ViewFactory {
  /** Returns the kind of sample that the view reads. */
  DataKind kind();

  /** Returns whether its instances are text, not vectors. */
  default boolean yieldsText() {
    return false;
  }

  /** Returns whether its instances differ in length. */
  default boolean mixesLengths() {
    return false;
  }

  /**
   * Returns what sets this view's responses apart from those of its provider's other views, if
   * anything. The default preset weighs each family by how well it does on held-out samples.
   */
  default String family() {
    return "";
  }

  /**
   * Returns what the view must remember of the training data, such as means or an alphabet.
   *
   * @throws InputException if the view does not suit the data
   */
  ImmutableDoubleArray fit(Dataset training);

  /**
   * Returns the view for statistics that {@link #fit} gave, now or in an earlier release.
   *
   * @throws IllegalArgumentException if the statistics are malformed
   */
  View open(ImmutableDoubleArray statistics);
}
