package org.shapeletmil.api.read;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;

/**
 * Settles what a file's content leaves open. Whatever is not set is detected. A column is given by
 * its name in the header, by its position counted from 1, or as {@code last}. It is immutable.
 */
public final class ReadOptions {
  private final Builder values;

  private ReadOptions(Builder values) {
    this.values = values;
  }

  /** Returns the options that leave everything to detection. */
  public static ReadOptions defaults() {
    return builder().build();
  }

  /** Returns a builder with nothing set. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that starts from these options. */
  public Builder toBuilder() {
    return values.copy();
  }

  /** Returns the kind of sample that the user asked for. */
  public Optional<DataKind> kind() {
    return Optional.ofNullable(values.kind);
  }

  /** Returns the reader to use, with its own options. */
  public Optional<Spec> format() {
    return Optional.ofNullable(values.format);
  }

  /** Returns the column of labels. */
  public Optional<String> labelColumn() {
    return Optional.ofNullable(values.labelColumn);
  }

  /** Returns what the labels are for; survival if only a column of events is given. */
  public Optional<Task> task() {
    return Optional.ofNullable(values.task).or(() -> eventColumn().map(any -> Task.SURVIVAL));
  }

  /** Returns the column that says whether each time ended in the event. */
  public Optional<String> eventColumn() {
    return Optional.ofNullable(values.eventColumn);
  }

  /** Returns the column that names each sample's fold in cross-validation. */
  public Optional<String> foldColumn() {
    return Optional.ofNullable(values.foldColumn);
  }

  /** Returns the column of ids. Rows with one id form one bag, or one series in long form. */
  public Optional<String> idColumn() {
    return Optional.ofNullable(values.idColumn);
  }

  /** Returns the column that orders the rows of a series in long form. */
  public Optional<String> timeColumn() {
    return Optional.ofNullable(values.timeColumn);
  }

  /** Returns the column of sample weights. */
  public Optional<String> weightColumn() {
    return Optional.ofNullable(values.weightColumn);
  }

  /** Returns the column whose equal values mark samples that must share a fold. */
  public Optional<String> groupColumn() {
    return Optional.ofNullable(values.groupColumn);
  }

  /** Returns the column that names the channel of each row. */
  public Optional<String> channelColumn() {
    return Optional.ofNullable(values.channelColumn);
  }

  /** Returns the length of the series into which continuous recordings are cut. */
  public OptionalInt window() {
    return values.window == null ? OptionalInt.empty() : OptionalInt.of(values.window);
  }

  /** Returns the steps from the start of one window to the next; the window's length if unset. */
  public OptionalInt step() {
    return values.step == null ? OptionalInt.empty() : OptionalInt.of(values.step);
  }

  /** Returns the table that holds the labels, joined to the samples by id. */
  public Optional<Path> labelTable() {
    return Optional.ofNullable(values.labelTable);
  }

  /** Returns the sheet of a workbook of labels: a name, or a position from 1. */
  public Optional<String> labelSheet() {
    return Optional.ofNullable(values.labelSheet);
  }

  /** Returns the column whose equal values make one bag, of rows or of the files of a folder. */
  public Optional<String> bagColumn() {
    return Optional.ofNullable(values.bagColumn);
  }

  /** Returns the time from step to step to which series with times are brought, or "none". */
  public Optional<String> interval() {
    return Optional.ofNullable(values.interval);
  }

  /** Returns the columns to leave out. */
  public List<String> ignoredColumns() {
    return values.ignoredColumns;
  }

  /** Returns the character encoding of a file without a byte-order mark. */
  public Optional<Charset> encoding() {
    return Optional.ofNullable(values.encoding);
  }

  /** Returns whether a table's first row names its columns. */
  public Optional<Boolean> header() {
    return Optional.ofNullable(values.header);
  }

  /** Returns whether the data is to be read without labels. */
  public boolean noLabels() {
    return values.noLabels;
  }

  /** Returns the schema of the model that the data is meant for. */
  public Optional<Schema> expectedSchema() {
    return Optional.ofNullable(values.expectedSchema);
  }

  /** Returns the classes of the model that the data is meant for. */
  public Optional<Classes> expectedClasses() {
    return Optional.ofNullable(values.expectedClasses);
  }

  /** Returns who is told, in one line, what was detected. */
  public Consumer<String> onDetected() {
    return values.onDetected;
  }

  /** Returns who is told of each part of a file's layout, and why it was chosen. */
  public Consumer<LayoutChoice> onLayout() {
    return values.onLayout;
  }

  /** Returns how the model's training data was read: its {@code Dataset.reading()}. */
  public Map<String, String> expectedReading() {
    return values.expectedReading;
  }

  /** Returns who is told of anything doubtful in the data. */
  public Consumer<String> onWarning() {
    return values.onWarning;
  }

  /** Returns the plug-ins among which the reader is found. */
  public Plugins plugins() {
    return values.plugins;
  }

  /** Collects options. A null value leaves its matter to detection. */
  public static final class Builder {
    private @Nullable DataKind kind;
    private @Nullable Spec format;
    private @Nullable String labelColumn;
    private @Nullable Task task;
    private @Nullable String eventColumn;
    private @Nullable String foldColumn;
    private @Nullable String idColumn;
    private @Nullable String timeColumn;
    private @Nullable String weightColumn;
    private @Nullable String groupColumn;
    private @Nullable String channelColumn;
    private @Nullable Integer window;
    private @Nullable Integer step;
    private @Nullable Path labelTable;
    private @Nullable String labelSheet;
    private @Nullable String bagColumn;
    private @Nullable String interval;
    private List<String> ignoredColumns = List.of();
    private @Nullable Charset encoding;
    private @Nullable Boolean header;
    private boolean noLabels;
    private @Nullable Schema expectedSchema;
    private @Nullable Classes expectedClasses;
    private Consumer<String> onDetected = line -> {};
    private Consumer<LayoutChoice> onLayout = choice -> {};
    private Map<String, String> expectedReading = Map.of();
    private Consumer<String> onWarning = ProgressListener.NONE::onWarning;
    private Plugins plugins = Plugins.load();

    private Builder() {}

    /** Sets the kind of sample ({@code --kind}). */
    @CanIgnoreReturnValue
    public Builder kind(@Nullable DataKind kind) {
      this.kind = kind;
      return this;
    }

    /** Names the reader ({@code --format}), as in {@code arff} or {@code table:decimal=comma}. */
    @CanIgnoreReturnValue
    public Builder format(@Nullable String spec) {
      format = spec == null ? null : Spec.parse(spec);
      return this;
    }

    /** Sets the column of labels ({@code --label-column}). */
    @CanIgnoreReturnValue
    public Builder labelColumn(@Nullable String column) {
      labelColumn = column;
      return this;
    }

    /** Says whether the labels are classes, numbers or survival times ({@code --task}). */
    @CanIgnoreReturnValue
    public Builder task(@Nullable Task task) {
      this.task = task;
      return this;
    }

    /**
     * Sets the column of events, which makes the labels survival times ({@code --event-column}).
     */
    @CanIgnoreReturnValue
    public Builder eventColumn(@Nullable String column) {
      eventColumn = column;
      return this;
    }

    /** Sets the column that names each sample's fold ({@code --fold-column}). */
    @CanIgnoreReturnValue
    public Builder foldColumn(@Nullable String column) {
      foldColumn = column;
      return this;
    }

    /** Sets the column of ids ({@code --id-column}). */
    @CanIgnoreReturnValue
    public Builder idColumn(@Nullable String column) {
      idColumn = column;
      return this;
    }

    /** Sets the column of times of series in long form ({@code --time-column}). */
    @CanIgnoreReturnValue
    public Builder timeColumn(@Nullable String column) {
      timeColumn = column;
      return this;
    }

    /** Sets the column of sample weights ({@code --weight-column}). */
    @CanIgnoreReturnValue
    public Builder weightColumn(@Nullable String column) {
      weightColumn = column;
      return this;
    }

    /**
     * Sets the column whose equal values mark samples that must share a fold ({@code
     * --group-column}).
     */
    @CanIgnoreReturnValue
    public Builder groupColumn(@Nullable String groupColumn) {
      this.groupColumn = groupColumn;
      return this;
    }

    /** Sets the column that names the channel of each row ({@code --channel-column}). */
    @CanIgnoreReturnValue
    public Builder channelColumn(@Nullable String column) {
      channelColumn = column;
      return this;
    }

    /** Cuts continuous recordings into series of this many steps ({@code --window}). */
    @CanIgnoreReturnValue
    public Builder window(@Nullable Integer length) {
      window = length;
      return this;
    }

    /** Sets the steps from the start of one window to the next ({@code --step}). */
    @CanIgnoreReturnValue
    public Builder step(@Nullable Integer steps) {
      step = steps;
      return this;
    }

    /** Sets the table that holds the labels, joined to the samples by id ({@code --labels}). */
    @CanIgnoreReturnValue
    public Builder labelTable(@Nullable Path labelTable) {
      this.labelTable = labelTable;
      return this;
    }

    /** Sets the sheet of a workbook of labels ({@code --label-sheet}). */
    @CanIgnoreReturnValue
    public Builder labelSheet(@Nullable String sheet) {
      labelSheet = sheet;
      return this;
    }

    /** Sets the column whose equal values make one bag ({@code --bag-column}). */
    @CanIgnoreReturnValue
    public Builder bagColumn(@Nullable String column) {
      bagColumn = column;
      return this;
    }

    /**
     * Sets the time from step to step ({@code --interval}): a number in the unit of the file's
     * times, one with a unit as in {@code 20ms}, or {@code none} to take the rows as they stand.
     */
    @CanIgnoreReturnValue
    public Builder interval(@Nullable String interval) {
      this.interval = interval;
      return this;
    }

    /** Sets the columns to leave out ({@code --ignore-columns}). */
    @CanIgnoreReturnValue
    public Builder ignoredColumns(List<String> columns) {
      ignoredColumns = List.copyOf(columns);
      return this;
    }

    /** Sets the character encoding ({@code --encoding}). */
    @CanIgnoreReturnValue
    public Builder encoding(@Nullable Charset encoding) {
      this.encoding = encoding;
      return this;
    }

    /** Says whether a table has a header ({@code --header}, {@code --no-header}). */
    @CanIgnoreReturnValue
    public Builder header(@Nullable Boolean header) {
      this.header = header;
      return this;
    }

    /** Says that the data is to be read without labels ({@code --no-labels}). */
    @CanIgnoreReturnValue
    public Builder noLabels(boolean noLabels) {
      this.noLabels = noLabels;
      return this;
    }

    /**
     * Describes the model that the data is meant for, which tells bags from series and labelled
     * from unlabelled tables.
     */
    @CanIgnoreReturnValue
    public Builder expecting(@Nullable Schema schema, @Nullable Classes classes) {
      expectedSchema = schema;
      expectedClasses = classes;
      return this;
    }

    /** Sets who is told, in one line, what was detected. */
    @CanIgnoreReturnValue
    public Builder onDetected(Consumer<String> listener) {
      onDetected = listener;
      return this;
    }

    /**
     * Reads the data as the model's training data was read, unless another option says otherwise.
     */
    @CanIgnoreReturnValue
    public Builder expectedReading(Map<String, String> reading) {
      expectedReading = Map.copyOf(reading);
      return this;
    }

    /** Sets who is told of each part of a file's layout, and why it was chosen. */
    @CanIgnoreReturnValue
    public Builder onLayout(Consumer<LayoutChoice> listener) {
      onLayout = listener;
      return this;
    }

    /** Sets who is told of anything doubtful in the data; the system logger unless set. */
    @CanIgnoreReturnValue
    public Builder onWarning(Consumer<String> listener) {
      onWarning = listener;
      return this;
    }

    /** Sets the plug-ins among which the reader is found. */
    @CanIgnoreReturnValue
    public Builder plugins(Plugins plugins) {
      this.plugins = plugins;
      return this;
    }

    /**
     * Returns the options.
     *
     * @throws InputException if they contradict each other
     */
    public ReadOptions build() {
      if (noLabels && labelColumn != null) {
        throw new InputException("--no-labels and --label-column exclude each other");
      }
      if (eventColumn != null && task != null && task != Task.SURVIVAL) {
        throw new InputException("--event-column is for survival, but the task is " + task);
      }
      if (labelSheet != null && labelTable == null) {
        throw new InputException("--label-sheet needs --labels");
      }
      if (step != null && window == null) {
        throw new InputException("--step needs --window");
      }
      if ((window != null && window < 2) || (step != null && step < 1)) {
        throw new InputException("--window must be at least 2, and --step at least 1");
      }
      return new ReadOptions(copy());
    }

    private Builder copy() {
      Builder copy = new Builder();
      copy.kind = kind;
      copy.format = format;
      copy.labelColumn = labelColumn;
      copy.task = task;
      copy.eventColumn = eventColumn;
      copy.foldColumn = foldColumn;
      copy.idColumn = idColumn;
      copy.timeColumn = timeColumn;
      copy.weightColumn = weightColumn;
      copy.groupColumn = groupColumn;
      copy.channelColumn = channelColumn;
      copy.window = window;
      copy.step = step;
      copy.labelTable = labelTable;
      copy.labelSheet = labelSheet;
      copy.bagColumn = bagColumn;
      copy.interval = interval;
      copy.onLayout = onLayout;
      copy.ignoredColumns = ignoredColumns;
      copy.encoding = encoding;
      copy.header = header;
      copy.noLabels = noLabels;
      copy.expectedSchema = expectedSchema;
      copy.expectedClasses = expectedClasses;
      copy.onDetected = onDetected;
      copy.expectedReading = expectedReading;
      copy.onWarning = onWarning;
      copy.plugins = plugins;
      return copy;
    }
  }
}
