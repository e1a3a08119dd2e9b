package org.shapeletmil.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.boost.CrossValidation;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.cli.internal.ReadFlags;
import org.shapeletmil.cli.internal.TrainingFlags;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mil cv}. */
@Command(
    name = "cv",
    customSynopsis = "mil cv FILE [--folds K] [--repeats R] [OPTIONS]",
    description = "Estimates accuracy by stratified cross-validation.",
    footer = "Example: mil cv musk1.csv --folds 5 --repeats 10")
final class CrossValidateCommand implements Runnable {
  private final Streams streams;

  @Parameters(paramLabel = "FILE", description = DataFile.HELP)
  private Path file = Path.of("");

  @Option(names = "--folds", paramLabel = "K", description = "The number of folds (default: 5).")
  private int folds = 5;

  @Option(
      names = "--repeats",
      paramLabel = "R",
      description = "How often to shuffle and repeat (default: 1).")
  private int repeats = 1;

  @Option(
      names = "--json",
      description = "Print accuracy, balancedAccuracy, auc, std and each fold's accuracy as JSON.")
  private boolean json;

  @Mixin private final TrainingFlags training = new TrainingFlags();
  @Mixin private final ReadFlags reading = new ReadFlags();

  CrossValidateCommand(Streams streams) {
    this.streams = streams;
  }

  private record Outcome(
      double accuracy,
      double balancedAccuracy,
      Optional<Double> auc,
      double std,
      int folds,
      int repeats,
      List<Double> foldAccuracies) {
    void print(PrintWriter out) {
      Table table =
          new Table()
              .row("folds", folds + (repeats > 1 ? ", repeated " + repeats + " times" : ""))
              .row(
                  "accuracy",
                  Text.decimals(accuracy, 4)
                      + " (standard deviation "
                      + Text.decimals(std, 4)
                      + ")")
              .row("balanced accuracy", Text.decimals(balancedAccuracy, 4));
      auc.ifPresent(area -> table.row("AUC", Text.decimals(area, 4)));
      table.print(out, "");
    }
  }

  @Override
  public void run() {
    TrainingOptions options = training.toOptions();
    if (options.checkpoint().isPresent()) {
      throw new InputException(
          "--checkpoint holds one training run, so it works with train and not with cv");
    }
    CrossValidation validation = new CrossValidation(folds, repeats, options.seed());
    Trainer trainer = countingFolds(options);
    DataFile input = new DataFile(file, streams);
    Dataset data = input.readLabelled(reading.toOptions());
    CrossValidation.Result result =
        input.attempt("cross-validate on", () -> validation.run(trainer, data));
    Outcome outcome =
        new Outcome(
            result.accuracy(),
            result.balancedAccuracy(),
            result.auc().stream().boxed().findAny(),
            result.std(),
            folds,
            repeats,
            result.folds().stream().map(Evaluation::accuracy).toList());
    streams.printResult(json, outcome, outcome::print);
  }

  /** Returns a trainer whose progress is that of the whole cross-validation. */
  private Trainer countingFolds(TrainingOptions options) {
    AtomicInteger finished = new AtomicInteger();
    ProgressListener listener =
        new ProgressListener() {
          @Override
          public void onProgress(String stage, int done, int total) {
            streams.messages().onProgress("folds", finished.get(), folds * repeats);
          }

          @Override
          public void onWarning(String message) {
            streams.messages().onWarning(message);
          }
        };
    Trainer trainer = Mil.trainer().options(options).listener(listener).build();
    return data -> {
      Model model = trainer.train(data);
      finished.incrementAndGet();
      return model;
    };
  }
}
