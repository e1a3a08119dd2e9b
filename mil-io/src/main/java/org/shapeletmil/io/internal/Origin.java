package org.shapeletmil.io.internal;

import java.text.Normalizer;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;

/**
 * What a file says about a sample, or about one row of it, besides its values.
 *
 * @param line where it stands; 0 in a file without lines
 * @param id its id, if it has one
 * @param label its label, if it has one
 * @param weight its weight
 * @param group the group whose samples share a fold, if it has one
 */
public record Origin(
    long line, @Nullable String id, @Nullable String label, double weight, @Nullable String group) {
  /** Gives each accented letter one spelling, so that labels and ids that look alike are equal. */
  public Origin {
    id = id == null ? null : Normalizer.normalize(id, Normalizer.Form.NFC);
    group = group == null ? null : Normalizer.normalize(group, Normalizer.Form.NFC);
    label = label == null ? null : Normalizer.normalize(label, Normalizer.Form.NFC);
  }

  /** Describes a sample without a group. */
  public Origin(long line, @Nullable String id, @Nullable String label, double weight) {
    this(line, id, label, weight, null);
  }

  /** Returns the error for this place. */
  public InputException error(String cause) {
    return blame(new InputException(cause));
  }

  /** Returns an error with this place in it. */
  public InputException blame(InputException error) {
    return line > 0 ? error.atLine(line) : error.about("sample " + id);
  }
}
