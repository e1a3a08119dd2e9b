package org.shapeletmil.io.internal.recording;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.Recordings;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Numbers;

/** Passes on the rows of a table with one row a step, as they arrive. */
public final class StepReader {
  /** The rows that settle the layout; fewer if a window is complete sooner. */
  private static final int SURVEYED_ROWS = 32;

  private static final int LEAST_BELOW_TITLES = 4;
  private static final int BUFFER = 1 << 16;

  /** A line that shows binary data, another encoding, or the start of an ARFF or .ts file. */
  private static final Pattern NO_TABLE = Pattern.compile("^[@%]|[\\x00-\\x08\\x{fffd}]");

  private final InputStream input;
  private final String name;
  private final Schema model;
  private final ReadOptions options;
  private final Recordings.Listener listener;
  private List<double[]> pending = new ArrayList<>();
  private long lines;

  private record Line(long number, String text) {}

  /** Prepares to read steps with a model's channels. */
  public StepReader(
      InputStream input,
      String name,
      Schema model,
      ReadOptions options,
      Recordings.Listener listener) {
    this.input = new BufferedInputStream(new Tap(input), BUFFER);
    this.name = name;
    this.model = model;
    this.options = options;
    this.listener = listener;
  }

  /** Reads to the end; or, if the rows are not steps in order, returns the input from its start. */
  public Optional<InputStream> read() throws IOException {
    if (options.format().filter(format -> !format.equals(Spec.of("table"))).isPresent()
        || options.kind().orElse(DataKind.SERIES) != DataKind.SERIES
        || options.channelColumn().isPresent()
        || options.labelTable().isPresent()) {
      return Optional.of(input);
    }
    BufferedReader text = openMarked();
    List<Line> start = new ArrayList<>();
    int wanted = Math.max(2, Math.min(SURVEYED_ROWS, options.window().orElse(SURVEYED_ROWS)));
    for (Line line = next(text); line != null; line = start.size() < wanted ? next(text) : null) {
      start.add(line);
    }
    start.subList(0, titles(start)).clear();
    Optional<StepLayout> found = layoutOf(start.stream().map(Line::text).toList());
    if (found.isEmpty()) {
      input.reset();
      input.mark(0);
      return Optional.of(input);
    }
    input.mark(0);

    StepLayout layout = found.get();
    options.onDetected().accept(name + ": one step a row (" + layout.describe() + ")");
    RowOrder order = new RowOrder(layout);
    start.stream()
        .skip(layout.columns().areNamed() ? 1 : 0)
        .forEach(line -> take(line, layout, order));
    for (Line line = next(text); line != null; line = next(text)) {
      take(line, layout, order);
    }
    deliver();
    return Optional.empty();
  }

  private BufferedReader openMarked() throws IOException {
    input.mark(Integer.MAX_VALUE);
    boolean gzipped = input.read() == 0x1f && input.read() == 0x8b;
    input.reset();
    return new BufferedReader(
        new InputStreamReader(
            gzipped ? new GZIPInputStream(input) : input,
            options.encoding().orElse(StandardCharsets.UTF_8)));
  }

  /** Returns how many first lines are remarks: words that fill fewer cells than the rows do. */
  private static int titles(List<Line> start) {
    List<String> lines = start.stream().map(Line::text).toList();
    if (lines.size() < LEAST_BELOW_TITLES
        || lines.stream().anyMatch(line -> NO_TABLE.matcher(line).find())) {
      return 0;
    }
    List<String> rows = lines.subList(lines.size() / 2, lines.size());
    LineFormat format = LineFormat.of(rows);
    int width = format.cells(rows.get(0)).size();
    // Empty cells are a gap in the recording, unless they follow a title.
    return (int)
        IntStream.range(0, lines.size() / 2)
            .takeWhile(
                i ->
                    format.isTitle(lines.get(i), width)
                        || (i > 0 && format.cells(lines.get(i)).stream().allMatch(String::isEmpty)))
            .count();
  }

  private Optional<StepLayout> layoutOf(List<String> start) {
    if (start.isEmpty() || start.stream().anyMatch(line -> NO_TABLE.matcher(line).find())) {
      return Optional.empty();
    }
    return StepLayout.of(start, model, options).filter(layout -> isInOrder(start, layout));
  }

  /** Rows that are shuffled from the start are left to the reader that can sort them. */
  private static boolean isInOrder(List<String> start, StepLayout layout) {
    RowOrder order = new RowOrder(layout);
    try {
      start.stream()
          .skip(layout.columns().areNamed() ? 1 : 0)
          .map(layout.format()::cells)
          .filter(cells -> cells.size() == layout.columns().width())
          .forEach(order::advance);
      return true;
    } catch (InputException outOfOrder) {
      return false;
    }
  }

  /** Returns the next line that is neither blank nor a comment. */
  private @Nullable Line next(BufferedReader text) throws IOException {
    for (String line = text.readLine(); line != null; line = text.readLine()) {
      String row = lines++ == 0 && line.startsWith("\ufeff") ? line.substring(1) : line;
      if (!(row.isBlank() && row.indexOf('\t') < 0)
          && !row.startsWith("# ")
          && !row.startsWith("```")) {
        return new Line(lines, row);
      }
    }
    return null;
  }

  private void take(Line line, StepLayout layout, RowOrder order) {
    double[] step;
    Optional<String> starts;
    try {
      List<String> cells = layout.format().cells(line.text());
      step = values(cells, layout);
      starts = order.advance(cells);
    } catch (InputException e) {
      // The windows before a bad row stand, however the input was divided into reads.
      deliver();
      throw e.atLine(line.number());
    }
    if (starts.isPresent()) {
      deliver();
      listener.onRecording(starts.get());
    }
    pending.add(step);
  }

  private static double[] values(List<String> cells, StepLayout layout) {
    if (cells.size() != layout.columns().width()) {
      throw new InputException(
          "expected " + layout.columns().width() + " columns but found " + cells.size());
    }
    double[] step = new double[layout.channels().length];
    for (int c = 0; c < step.length; c++) {
      int column = layout.channels()[c];
      step[c] = layout.format().numbers().parse(cells.get(column));
      if (step[c] == Numbers.TEXT) {
        throw new InputException(
            Errors.quote(cells.get(column))
                + " in "
                + layout.columns().describe(column)
                + " is not a finite number");
      }
    }
    return step;
  }

  private void deliver() {
    List<double[]> steps = pending;
    if (!steps.isEmpty()) {
      pending = new ArrayList<>();
      listener.onSteps(steps);
    }
  }

  /**
   * Delivers what has been parsed before each read, as any read may wait. It tells of no bytes as
   * available, so no buffer above it reads on while it has something to give.
   */
  private final class Tap extends InputStream {
    private final InputStream source;

    Tap(InputStream source) {
      this.source = source;
    }

    @Override
    public int read() throws IOException {
      deliver();
      return source.read();
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      deliver();
      return source.read(buffer, offset, length);
    }
  }
}
