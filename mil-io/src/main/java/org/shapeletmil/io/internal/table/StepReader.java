package org.shapeletmil.io.internal.table;

import com.google.common.base.Throwables;
import com.google.common.primitives.Ints;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.Recordings;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Remembered;
import org.shapeletmil.io.internal.Source;
import org.shapeletmil.io.internal.table.Layout.Part;
import org.shapeletmil.io.internal.time.StepFeed;

/** Passes on the rows of a table with one row a step, as they arrive. */
public final class StepReader {
  /** The rows that settle the layout and the pace; fewer if a window is complete sooner. */
  private static final int SURVEYED_ROWS = 200;

  private static final int LONGEST_STEP = 1 << 16;
  private static final int BUFFER = 1 << 16;

  /** A line that shows binary data, another encoding, or the start of an ARFF or .ts file. */
  private static final Pattern NO_TABLE = Pattern.compile("^[@%]|[\\x00-\\x08\\x{fffd}]");

  private final InputStream input;
  private final String name;
  private final ReadOptions options;
  private final StepFeed feed;
  private long untimed;

  /** Prepares to read steps with the channels of the model that the options expect. */
  public StepReader(
      InputStream input, String name, ReadOptions options, Recordings.Listener listener) {
    this.input = new BufferedInputStream(new Tap(input), BUFFER);
    this.name = name;
    this.options = options;
    feed = new StepFeed(name, options, surveyed(), listener);
  }

  private int surveyed() {
    return Math.max(2, Math.min(SURVEYED_ROWS, options.window().orElse(SURVEYED_ROWS)));
  }

  /** Reads to the end; or, if the rows are not steps in order, returns the input from its start. */
  public Optional<InputStream> read() throws IOException {
    if (options.kind().orElse(DataKind.SERIES) != DataKind.SERIES
        || options.labelTable().isPresent()
        || Remembered.TIMES.expected(options).isPresent()
        || !(options.plugins().readers().create(options.format().orElse(Spec.of(TableFormat.NAME)))
            instanceof TableReader tables)) {
      return Optional.of(input);
    }
    input.mark(Integer.MAX_VALUE);
    List<String> lines = firstLines(open(), tables.skip());
    input.reset();
    if (lines.size() < 2 || lines.stream().anyMatch(line -> NO_TABLE.matcher(line).find())) {
      input.mark(0);
      return Optional.of(input);
    }
    byte[] start = (String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8);
    Source source = Source.of(new ByteArrayInputStream(start), name, StandardCharsets.UTF_8);
    TableReader.Loaded loaded = tables.load(source, options, Purpose.STEPS);
    Shape shape = Sniffer.sniff(Sniffer.start(loaded.table(), options));
    if (shape.form != Form.RECORDINGS || !new RowOrder(shape).holdsFor(shape.table.rows())) {
      input.mark(0);
      return Optional.of(input);
    }
    stream(source, loaded.head(), shape);
    return Optional.empty();
  }

  /** Returns none if a line is far too long for a step. */
  private List<String> firstLines(Reader text, int skip) throws IOException {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    int previous = 0;
    for (long wanted = (long) surveyed() + skip; wanted > 0 && previous >= 0; ) {
      int next = text.read();
      if (next >= 0 && next != '\n' && next != '\r') {
        if (line.append((char) next).length() > LONGEST_STEP) {
          return List.of();
        }
      } else if (next < 0 ? !line.isEmpty() : next == '\r' || previous != '\r') {
        String whole = line.toString();
        lines.add(whole);
        wanted -= lines.size() > skip && (whole.isBlank() || whole.startsWith("# ")) ? 0 : 1;
        line.setLength(0);
      }
      previous = next;
    }
    return lines;
  }

  private BufferedReader open() throws IOException {
    boolean gzipped = input.read() == 0x1f && input.read() == 0x8b;
    input.reset();
    return new BufferedReader(
        new InputStreamReader(
            gzipped ? new GZIPInputStream(input) : input,
            options.encoding().orElse(StandardCharsets.UTF_8)));
  }

  private void stream(Source start, Head head, Shape shape) throws IOException {
    Schema model = shape.model().orElseThrow();
    int[] channels =
        shape.matchesModel()
            ? model.names().stream().mapToInt(shape.columns::find).toArray()
            : shape.free;
    List<String> notes = new ArrayList<>(head.notes());
    notes.add("values in " + LayoutReport.describe(shape.columns, channels));
    notes.addAll(LayoutReport.notes(shape));
    options
        .onDetected()
        .accept(Errors.oneLine(name + ": one step a row (" + String.join(", ", notes) + ")"));
    LayoutReport.warnings(shape).forEach(warning -> Errors.warn(options, name, warning));
    Values values = Values.of(shape);
    RowOrder order = new RowOrder(shape);
    int[] ids = shape.layout.columns(Part.ID);
    int time = shape.layout.column(Part.TIME);
    Reader text = open();
    input.mark(0);
    try {
      RowParser.read(
          start,
          text,
          head.dialect(),
          head.preamble().firstRow().line() - 1,
          c ->
              Ints.contains(ids, c)
                  || (c == time && Math.abs(head.preamble().firstRow().value(c)) >= 1e15),
          row -> {
            // Cells that are all empty are a gap, and a blank line is nothing.
            if (head.preamble().isData(row)
                && (row.size() > 0 || (row.cells() > 1 && !shape.has(Part.ID)))) {
              values.check(row);
              order.advance(row, id -> feed.startRecording(id, order.unit()));
              if (time != Columns.NONE
                  && row.size() > 0
                  && Double.isNaN(order.time())
                  && untimed++ == 0) {
                options
                    .onWarning()
                    .accept(
                        Errors.oneLine(
                            "%s: line %s: %s is no time, so this row, and any like it, counts as the next step"
                                .formatted(name, row.line(), Errors.quote(row.text(time)))));
              }
              feed.add(order.time(), row.numbers(channels));
            }
            return true;
          });
    } catch (InputException e) {
      // The windows before a bad row stand, however the input was divided into reads.
      feed.finish();
      throw e;
    }
    feed.finish();
  }

  /**
   * Returns whether an error says that rows are out of an order that reading them whole would find.
   */
  public static boolean isAboutOrder(InputException error) {
    return Throwables.getRootCause(error) instanceof RowOrder.Broken;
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
      feed.deliver();
      return source.read();
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      feed.deliver();
      return source.read(buffer, offset, length);
    }
  }
}
