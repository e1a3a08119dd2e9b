package org.shapeletmil.cli.internal;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.read.ReadOptions;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The flags of every command that reads data: one for each setting of {@link ReadOptions}. */
public final class ReadFlags {
  @ArgGroup(
      validate = false,
      heading = "%nReading (detected unless given; COL is a name, a number from 1, or last):%n",
      order = 2)
  private Flags flags = new Flags();

  /** Creates the flags with nothing set. */
  public ReadFlags() {}

  /** Returns the options that were given, with a model to settle what the file leaves open. */
  public ReadOptions toOptionsFor(Predictor model) {
    ReadOptions given = toOptions();
    if (given.task().orElse(model.task()) != model.task()) {
      throw new InputException(
          "the model is for " + model.task() + ", not for " + given.task().orElseThrow());
    }
    return given.toBuilder()
        .task(model.task())
        .expecting(model.schema(), model instanceof Model classifier ? classifier.classes() : null)
        .expectedReading(model.dataProfile().reading())
        .build();
  }

  /**
   * Returns the options that were given.
   *
   * @throws InputException if a value does not suit its flag
   */
  public ReadOptions toOptions() {
    if (flags.header && flags.noHeader) {
      throw new InputException("--header and --no-header exclude each other");
    }
    return ReadOptions.builder()
        .kind(flags.kind == null ? null : DataKind.parse(flags.kind))
        .format(flags.formats.stream().reduce(ReadFlags::merged).orElse(null))
        .labelColumn(flags.labelColumn)
        .task(flags.task == null ? null : Task.parse(flags.task))
        .eventColumn(flags.eventColumn)
        .foldColumn(flags.foldColumn)
        .idColumn(flags.idColumn)
        .timeColumn(flags.timeColumn)
        .weightColumn(flags.weightColumn)
        .groupColumn(flags.groupColumn)
        .channelColumn(flags.channelColumn)
        .window(flags.window)
        .step(flags.step)
        .labelTable(flags.labelTable)
        .labelSheet(flags.labelSheet)
        .bagColumn(flags.bagColumn)
        .interval(flags.interval)
        .ignoredColumns(flags.ignoredColumns)
        .encoding(flags.encoding == null ? null : charset(flags.encoding))
        .header(flags.header == flags.noHeader ? null : Boolean.valueOf(flags.header))
        .noLabels(flags.noLabels)
        .build();
  }

  private static String merged(String format, String more) {
    String name = Spec.parse(format).name();
    if (!Spec.parse(more).name().equals(name)) {
      throw new InputException("--format is given twice, for different formats");
    }
    return !format.contains(":")
        ? more
        : more.contains(":") ? format + "," + more.substring(more.indexOf(':') + 1) : format;
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException("unknown encoding '" + name + "'", e)
          .withRemedy("try UTF-8, UTF-16LE, windows-1252 or Shift_JIS");
    }
  }

  private static final class Flags {
    @Option(names = "--kind", paramLabel = "KIND", description = "series, bags or strings.")
    @Nullable String kind;

    @Option(
        names = "--format",
        paramLabel = "SPEC",
        description = "The file format; 'mil plugins' lists them. Repeat it for more options.")
    List<String> formats = new ArrayList<>();

    @Option(names = "--label-column", paramLabel = "COL", description = "The column of labels.")
    @Nullable String labelColumn;

    @Option(
        names = "--task",
        paramLabel = "TASK",
        description = "What the labels are for: classification, regression or survival.")
    @Nullable String task;

    @Option(
        names = "--event-column",
        paramLabel = "COL",
        description = "Makes the labels survival times: 1, true, yes or dead here is an event.")
    @Nullable String eventColumn;

    @Option(
        names = "--fold-column",
        paramLabel = "COL",
        description = "Names each sample's fold, for cross-validation on given folds.")
    @Nullable String foldColumn;

    @Option(
        names = "--id-column",
        paramLabel = "COL",
        description = "Rows with one id form one bag, or one series in long form.")
    @Nullable String idColumn;

    @Option(
        names = "--time-column",
        paramLabel = "COL",
        description = "Orders the rows of a series in long form.")
    @Nullable String timeColumn;

    @Option(
        names = "--weight-column",
        paramLabel = "COL",
        description = "How much each sample counts in training.")
    @Nullable String weightColumn;

    @Option(
        names = "--group-column",
        paramLabel = "COL",
        description = "Samples with one value here, such as a patient's, always share a fold.")
    @Nullable String groupColumn;

    @Option(
        names = "--channel-column",
        paramLabel = "COL",
        description = "Names the channel that each row belongs to.")
    @Nullable String channelColumn;

    @Option(
        names = "--window",
        paramLabel = "N",
        description = "Cut continuous recordings into series of N steps.")
    @Nullable Integer window;

    @Option(
        names = "--step",
        paramLabel = "N",
        description = "Start a window every N steps (default: its length).")
    @Nullable Integer step;

    @Option(
        names = "--interval",
        paramLabel = "TIME",
        description =
            "Bring series with times to this step, as in 20ms or 50Hz; none takes the rows as they stand.")
    @Nullable String interval;

    @Option(
        names = "--labels",
        paramLabel = "TABLE",
        description =
            "A table of labels, joined to the samples by id. The column flags then apply to it.")
    @Nullable Path labelTable;

    @Option(
        names = "--label-sheet",
        paramLabel = "SHEET",
        description = "The sheet of that table, if it is a workbook.")
    @Nullable String labelSheet;

    @Option(
        names = "--bag-column",
        paramLabel = "COL",
        description =
            "Rows or files with one value here, such as a patient's slides, form one bag.")
    @Nullable String bagColumn;

    @Option(
        names = "--ignore-columns",
        paramLabel = "COL",
        split = ",",
        description = "Columns to leave out.")
    List<String> ignoredColumns = new ArrayList<>();

    @Option(
        names = "--encoding",
        paramLabel = "NAME",
        description = "The character encoding, such as windows-1251.")
    @Nullable String encoding;

    @Option(names = "--header", description = "The first row names the columns.")
    boolean header;

    @Option(names = "--no-header", description = "The first row is data.")
    boolean noHeader;

    @Option(names = "--no-labels", description = "The data has no labels.")
    boolean noLabels;
  }
}
