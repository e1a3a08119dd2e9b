package org.shapeletmil.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.boost.CrossValidation;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.cli.internal.Json;
import org.shapeletmil.cli.internal.ReadFlags;
import org.shapeletmil.cli.internal.TrainingFlags;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mil cv}. */
@Command(
    name = "cv",
    customSynopsis = "mil cv FILE... [--folds K] [--repeats R] [-o CSV] [OPTIONS]",
    description =
        "Estimates accuracy by stratified cross-validation. Groups and equal samples stay in one fold.",
    footer = "Example: mil cv musk1.csv --folds 5 --repeats 10")
final class CrossValidateCommand implements Runnable {
  private final Streams streams;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = DataFile.HELP)
  private List<Path> files = new ArrayList<>();

  @Option(names = "--folds", paramLabel = "K", description = "The number of folds (default: 5).")
  private int folds = 5;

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

  @Option(names = "--json", description = "Print the figures as JSON.")
  private boolean json;

  @Mixin private final TrainingFlags training = new TrainingFlags();
  @Mixin private final ReadFlags reading = new ReadFlags();

  private final List<Provenance> finished = Collections.synchronizedList(new ArrayList<>());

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
    CrossValidation validation = new CrossValidation(folds, repeats, options.seed());
    Trainer trainer = countingFolds(options);
    Dataset data = input.readLabelled(readOptions);
    input.tellOfWeights(data);
    tellWhatStaysTogether(data);
    CrossValidation.Result result =
        input.attempt("cross-validate on", () -> validation.run(trainer, data));
    destination.ifPresent(
        to ->
            to.writeText(
                csv -> writePredictions(data, validation.splits(data), result, new Csv(csv))));
    if (destination.map(Destination::isFile).orElse(true)) {
      print(result);
    }
  }

  private void tellWhatStaysTogether(Dataset data) {
    int together = Set.copyOf(CrossValidation.groups(data)).size();
    int named = Set.copyOf(data.groups()).size();
    if (named > 0) {
      streams
          .messages()
          .note(
              "each of the "
                  + named
                  + " groups stays in one fold"
                  + (together < named ? "; equal samples join them into " + together : ""));
    } else if (together < data.size()) {
      streams
          .messages()
          .note(
              "only %s of the %s samples are distinct; equal samples stay in one fold"
                  .formatted(together, data.size()));
    }
  }

  private void print(CrossValidation.Result result) {
    Scorecard scorecard = Scorecard.of(result);
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("accuracy", scorecard.accuracy());
    keys.put("balancedAccuracy", scorecard.balancedAccuracy());
    keys.put("auc", scorecard.auc());
    keys.put("std", result.std());
    keys.put("folds", folds);
    keys.put("repeats", repeats);
    keys.put("foldAccuracies", result.folds().stream().map(Evaluation::accuracy).toList());
    keys.putAll(Json.components(scorecard));
    Table lead =
        new Table()
            .row(
                "folds",
                "%s%s (standard deviation of their accuracies %s)"
                    .formatted(
                        folds,
                        repeats > 1 ? ", repeated " + repeats + " times" : "",
                        Text.decimals(result.std(), 4)));
    describeRuns(keys, lead);
    streams.printResult(json, keys, text -> scorecard.print(text, lead));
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

  /** Writes the columns of {@code predict} and three more, each repeat in the data's order. */
  private void writePredictions(
      Dataset data, List<CrossValidation.Split> splits, CrossValidation.Result result, Csv csv) {
    csv.text("id", "label")
        .headings("score_", data.classes())
        .headings("probability_", data.classes())
        .text("actual", "fold", "repeat")
        .endRow();
    Prediction[] predictions = new Prediction[data.size()];
    int[] foldOf = new int[data.size()];
    for (int repeat = 0; repeat < repeats; repeat++) {
      for (int fold = 0; fold < folds; fold++) {
        int[] rows = splits.get(repeat * folds + fold).test();
        List<Prediction> heldOut = result.folds().get(repeat * folds + fold).predictions();
        for (int i = 0; i < rows.length; i++) {
          predictions[rows[i]] = heldOut.get(i);
          foldOf[rows[i]] = fold;
        }
      }
      for (int row = 0; row < data.size(); row++) {
        Prediction prediction = predictions[row];
        csv.text(data.id(row), prediction.label())
            .numbers(prediction.scores())
            .numbers(prediction.probabilities())
            .text(data.label(row))
            .number(foldOf[row] + 1L)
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
    return data -> {
      Model model = trainer.train(data);
      finished.add(model.provenance());
      return model;
    };
  }
}
