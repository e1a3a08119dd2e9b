package org.shapeletmil.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.boost.CrossValidation;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.cli.internal.ReadFlags;
import org.shapeletmil.cli.internal.TrainingFlags;
import org.shapeletmil.cli.internal.report.ValidationReport;
import org.shapeletmil.cli.internal.trivial.Baseline;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mil cv}. */
@Command(
    name = "cv",
    customSynopsis = "mil cv FILE... [--folds K] [--repeats R] [-o CSV] [--report HTML] [OPTIONS]",
    description =
        "Estimates how well a model will do, by stratified cross-validation or on given folds. Groups and equal samples stay in one fold.",
    footer = "Example: mil cv musk1.csv --folds 5 --repeats 10")
final class CrossValidateCommand implements Runnable {
  /** JSON has all; the rest are the weakest columns. */
  private static final int SHOWN_BASELINES = 10;

  private final Streams streams;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = DataFile.HELP)
  private List<Path> files = new ArrayList<>();

  @Option(names = "--folds", paramLabel = "K", description = "The number of folds (default: 5).")
  private @Nullable Integer wantedFolds;

  @Option(
      names = "--repeats",
      paramLabel = "R",
      description = "How often to shuffle and repeat (default: 1).")
  private int repeats = 1;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "CSV",
      description = "Write each sample's prediction by the model that did not see it.")
  private @Nullable Path out;

  @Option(
      names = "--report",
      paramLabel = "HTML",
      description =
          "Write a page with the curves, the baselines, the worst mistakes, and how to get them again.")
  private @Nullable Path report;

  @CommandLine.Spec private CommandSpec command = CommandSpec.create();

  @Option(names = "--json", description = "Print the figures as JSON.")
  private boolean json;

  @Mixin private final TrainingFlags training = new TrainingFlags();
  @Mixin private final ReadFlags reading = new ReadFlags();

  private final List<Provenance> finished = Collections.synchronizedList(new ArrayList<>());

  /** The folds of one repeat; the data may name another number of them. */
  private int folds;

  CrossValidateCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public void run() {
    TrainingOptions options = training.toOptions();
    if (options.checkpoint().isPresent()) {
      throw new InputException(
          "--checkpoint holds one training run, so it works with train and not with cv");
    }
    DataFile input = new DataFile(files, streams);
    ReadOptions readOptions = reading.toOptions();
    Optional<Destination> destination =
        Optional.ofNullable(out)
            .map(path -> new Destination(path, streams, input.inUse(readOptions)));
    if (destination.isPresent() && !destination.get().isFile() && json) {
      throw new InputException("--json and -o - cannot share standard output")
          .withRemedy("give -o a file name");
    }
    List<Path> inUse =
        Stream.concat(input.inUse(readOptions).stream(), Stream.ofNullable(out)).toList();
    Optional<Destination> page =
        Optional.ofNullable(report).map(path -> new Destination(path, streams, inUse));
    if (page.isPresent() && !page.get().isFile()) {
      throw new InputException("--report needs a file name");
    }
    folds = requireNonNullElse(wantedFolds, 5);
    CrossValidation validation = new CrossValidation(folds, repeats, options.seed());
    Trainer trainer = countingFolds(options);
    Dataset data = input.readLabelled(readOptions);
    input.tellOfWeights(data);
    List<CrossValidation.Split> splits =
        input.attempt("cross-validate on", () -> validation.splits(data));
    if (data.columns().containsKey(Dataset.FOLDS)) {
      useGivenFolds(splits);
    }
    new FoldAdvice(data, streams.messages()).give(splits);
    int[] rows = splits.stream().flatMapToInt(split -> Arrays.stream(split.test())).toArray();
    Validated result =
        input.attempt(
            "cross-validate on",
            () ->
                data.task() == Task.CLASSIFICATION
                    ? Validated.of(
                        validation.run(trainer, data), data, rows, options.positiveClass())
                    : Validated.of(
                        validation.runTargets(trainer, data), data, rows, streams.messages()));
    destination.ifPresent(
        to -> to.writeText(csv -> writePredictions(data, splits, result, new Csv(csv))));
    List<Baseline> baselines = Baseline.of(data, splits);
    Baseline.warnings(baselines, result.merit(), data).forEach(streams.messages()::onWarning);

    Map<String, Object> keys = new LinkedHashMap<>(result.keys());
    List<FigureTable> tables = new ArrayList<>();
    if (data.columns().containsKey(Dataset.FOLDS)) {
      List<String> names =
          splits.stream()
              .map(split -> requireNonNull(data.columns().get(Dataset.FOLDS)).get(split.test()[0]))
              .toList();
      tables.add(
          new FigureTable(
              "held out",
              IntStream.range(0, folds)
                  .mapToObj(fold -> named(names.get(fold), result.byFold().get(fold)))
                  .toList()));
      keys.put("byFold", tables.get(0).rows());
    }
    keys.put("baselines", Lists.transform(baselines, Baseline::keys));
    tables.add(
        new FigureTable(
            "on the same folds",
            Stream.concat(
                    Stream.of(named("the model", result.merit().figures())),
                    baselines.stream().limit(SHOWN_BASELINES).map(Baseline::keys))
                .toList()));
    page.ifPresent(
        to -> {
          String html =
              new ValidationReport(
                      result.page().get(),
                      Lists.transform(tables, FigureTable::cells),
                      streams.messages().warnings(),
                      folds,
                      repeats,
                      Reproduction.of(
                          command.commandLine().getParseResult().originalArgs(),
                          input.inUse(readOptions),
                          finished.get(0)))
                  .html("Cross-validation on " + input.name());
          to.writeText(text -> text.write(html));
          streams.messages().note("wrote " + report + "; open it in a browser");
        });
    if (destination.map(Destination::isFile).orElse(true)) {
      print(result, keys, tables);
    }
  }

  private static Map<String, Object> named(String name, Map<String, ?> figures) {
    return ImmutableMap.<String, Object>builder().put("name", name).putAll(figures).buildOrThrow();
  }

  private void useGivenFolds(List<CrossValidation.Split> splits) {
    folds = splits.size();
    if (repeats > 1 || requireNonNullElse(wantedFolds, folds) != folds) {
      throw new InputException("--fold-column gives " + folds + " folds, once")
          .withRemedy("leave out --folds and --repeats");
    }
  }

  private void print(Validated result, Map<String, Object> keys, List<FigureTable> tables) {
    keys.put("folds", folds);
    keys.put("repeats", repeats);
    Table lead =
        new Table()
            .row(
                "folds",
                "%s%s (standard deviation of their %s %s)"
                    .formatted(
                        folds,
                        repeats > 1 ? ", repeated " + repeats + " times" : "",
                        result.figure(),
                        result.deviation()));
    describeRuns(keys, lead);
    streams.printResult(
        json,
        keys,
        text -> {
          result.printer().accept(text, lead);
          tables.forEach(table -> table.print(text));
        });
  }

  /** Adds what the folds chose, and what makes their figures less than they seem. */
  private void describeRuns(Map<String, Object> keys, Table lead) {
    int fallbacks = finished.stream().mapToInt(Provenance::solverFallbacks).sum();
    long cut = finished.stream().filter(run -> run.stopReason() == StopReason.TIME_LIMIT).count();
    List<Map<String, String>> tuned = finished.stream().map(Provenance::tuned).toList();
    keys.put("solverFallbacks", fallbacks);
    keys.put("timeLimited", cut);
    keys.put("tuned", tuned);
    for (String key : tuned.get(0).keySet()) {
      Map<String, Integer> counts = new TreeMap<>();
      tuned.forEach(chosen -> counts.merge(chosen.getOrDefault(key, ""), 1, Integer::sum));
      lead.row("tuned " + key, Text.counts(counts));
    }
    if (fallbacks > 0) {
      lead.row(
          "solver fallbacks", Text.count(fallbacks, "program") + " solved by another back end");
    }
    if (cut > 0) {
      lead.row(
          "time limit", "cut " + cut + " of the " + Text.count(finished.size(), "fold") + " short");
    }
  }

  /** Writes the result's columns and the fold, each repeat in the data's order. */
  private void writePredictions(
      Dataset data, List<CrossValidation.Split> splits, Validated result, Csv csv) {
    csv.text("id").text(result.headings()).text("fold", "repeat").endRow();
    List<String> named = data.columns().get(Dataset.FOLDS);
    int[] caseOf = new int[data.size()];
    int[] foldOf = new int[data.size()];
    for (int repeat = 0, next = 0; repeat < repeats; repeat++) {
      for (int fold = 0; fold < folds; fold++) {
        for (int row : splits.get(repeat * folds + fold).test()) {
          caseOf[row] = next++;
          foldOf[row] = fold;
        }
      }
      for (int row = 0; row < data.size(); row++) {
        csv.text(data.id(row))
            .text(result.cells().apply(caseOf[row], row))
            .text(named == null ? Integer.toString(foldOf[row] + 1) : named.get(row))
            .number(repeat + 1L)
            .endRow();
      }
    }
    csv.flush();
  }

  /** Returns a trainer whose progress is that of the whole cross-validation. */
  private Trainer countingFolds(TrainingOptions options) {
    Set<String> warned = ConcurrentHashMap.newKeySet();
    ProgressListener listener =
        new ProgressListener() {
          @Override
          public void onProgress(String stage, int done, int total) {
            streams.messages().onProgress("folds", finished.size(), folds * repeats);
          }

          @Override
          public void onWarning(String message) {
            // The folds' warnings differ in their figures alone.
            if (warned.add(message.replaceAll("\\b\\d[\\d.,]*\\b(?!')", "#"))) {
              streams.messages().onWarning(message);
            }
          }
        };
    Trainer trainer = Mil.trainer().options(options).listener(listener).build();
    return new Trainer() {
      @Override
      public Model train(Dataset data) {
        return (Model) fit(data);
      }

      @Override
      public Predictor fit(Dataset data) {
        Predictor model = trainer.fit(data);
        finished.add(model.provenance());
        return model;
      }
    };
  }
}
