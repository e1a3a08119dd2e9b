package org.shapeletmil.io.internal;

import java.text.Normalizer;
import java.util.Map;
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
 * @param marks its cells in further {@linkplain Dataset#columns columns}, such as its event and its
 *     fold
 */
public record Origin(
    long line,
    @Nullable String id,
    @Nullable String label,
    double weight,
    @Nullable String group,
    Map<String, String> marks) {
  /** Gives each accented letter one spelling, so that labels and ids that look alike are equal. */
  public Origin {
    id = id == null ? null : Normalizer.normalize(id, Normalizer.Form.NFC);
    group = group == null ? null : Normalizer.normalize(group, Normalizer.Form.NFC);
    label = label == null ? null : Normalizer.normalize(label, Normalizer.Form.NFC);
  }

  /** Describes a sample without marks. */
  public Origin(
      long line,
      @Nullable String id,
      @Nullable String label,
      double weight,
      @Nullable String group) {
    this(line, id, label, weight, group, Map.of());
  }

  /** Describes a sample without a group. */
  public Origin(long line, @Nullable String id, @Nullable String label, double weight) {
    this(line, id, label, weight, null);
  }

  /** Returns this one under another id, label and group. */
  public Origin as(
      @Nullable String otherId, @Nullable String otherLabel, @Nullable String otherGroup) {
    return new Origin(line, otherId, otherLabel, weight, otherGroup, marks);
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
