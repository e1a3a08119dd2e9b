package org.shapeletmil.io.internal.recording;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;

/**
 * Checks that rows come recording by recording and in the order of time, as they must in a stream.
 */
final class RowOrder {
  private static final String ONLY_ID = "1";

  /** Memory stays bounded, and ids that take turns do so far sooner. */
  private static final int REMEMBERED_IDS = 10_000;

  /** Times that begin like this are ordered as their text is. */
  private static final Pattern ISO_DATE =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d([ T]\\d\\d:\\d\\d(:\\d\\d)?)?");

  private final StepLayout layout;
  private final Set<String> ids = new LinkedHashSet<>();
  private @Nullable String id;
  private double lastNumber = Double.NaN;
  private String lastDate = "";

  RowOrder(StepLayout layout) {
    this.layout = layout;
  }

  /**
   * Takes the next row, and returns its id if it starts a recording.
   *
   * @throws InputException if it is out of order
   */
  Optional<String> advance(List<String> cells) {
    String next = layout.id() == Columns.NONE ? ONLY_ID : cells.get(layout.id());
    boolean starts = !next.equals(id);
    if (starts) {
      start(next);
    }
    if (layout.time() != Columns.NONE) {
      checkTime(cells.get(layout.time()));
    }
    return starts ? Optional.of(next) : Optional.empty();
  }

  private void start(String next) {
    if (!ids.add(next)) {
      throw Errors.refusal(
          "the rows of " + Errors.quote(next) + " do not follow each other",
          "sort the rows by id and time");
    }
    if (ids.size() > REMEMBERED_IDS) {
      ids.remove(ids.iterator().next());
    }
    id = next;
    lastNumber = Double.NaN;
    lastDate = "";
  }

  private void checkTime(String time) {
    double number = layout.format().numbers().parse(time);
    boolean back = false;
    if (Double.isFinite(number)) {
      back = number < lastNumber;
      lastNumber = number;
    } else {
      Matcher date = ISO_DATE.matcher(time);
      if (date.lookingAt()) {
        back = date.group().compareTo(lastDate) < 0;
        lastDate = date.group();
      }
    }
    if (back) {
      throw Errors.refusal(
          "the time in "
              + layout.columns().describe(layout.time())
              + " goes back to "
              + Errors.quote(time),
          "use --id-column if another recording starts here, or sort the rows, or keep their order with --ignore-columns "
              + (layout.time() + 1));
    }
  }
}
