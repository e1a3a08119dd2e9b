package org.shapeletmil.cli;

import com.google.common.base.Stopwatch;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.cli.internal.ReadFlags;
import org.shapeletmil.cli.internal.TrainingFlags;
import org.shapeletmil.io.Models;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mil train}. */
@Command(
    name = "train",
    customSynopsis = "mil train FILE -o MODEL [OPTIONS]",
    description = "Learns a model from labelled data.",
    footer = "Example: mil train GunPoint_TRAIN.tsv -o gunpoint.mil")
final class TrainCommand implements Runnable {
  private final Streams streams;

  @Parameters(paramLabel = "FILE", description = DataFile.HELP)
  private Path file = Path.of("");

  @Option(
      names = {"-o", "--out"},
      required = true,
      paramLabel = "MODEL",
      description = "The model file to write.")
  private Path out = Path.of("");

  @Option(names = "--json", description = "Print the outcome as JSON.")
  private boolean json;

  @Mixin private final TrainingFlags training = new TrainingFlags();
  @Mixin private final ReadFlags reading = new ReadFlags();

  TrainCommand(Streams streams) {
    this.streams = streams;
  }

  private record Outcome(
      int rounds,
      int shapelets,
      double margin,
      StopReason stopReason,
      double seconds,
      Optional<Provenance.HeldOut> heldOut) {}

  @Override
  public void run() {
    TrainingOptions options = training.toOptions();
    Destination destination = new Destination(out, streams, List.of(file));
    if (!destination.isFile()) {
      throw new InputException("a model cannot go to standard output; give -o a file name");
    }
    options.checkpoint().ifPresent(checkpoint -> Destination.check(checkpoint, List.of(file, out)));
    Trainer trainer = Mil.trainer().options(options).listener(streams.messages()).build();
    DataFile input = new DataFile(file, streams);
    Dataset data = input.readLabelled(reading.toOptions());

    Stopwatch watch = Stopwatch.createStarted();
    Model model = input.attempt("train on", () -> trainer.train(data));
    double seconds = watch.elapsed().toMillis() / 1000.0;
    destination.writeFile(path -> Models.write(model, path));

    Provenance provenance = model.provenance();
    Outcome outcome =
        new Outcome(
            provenance.rounds(),
            model.shapelets().size(),
            provenance.margin(),
            provenance.stopReason(),
            seconds,
            provenance.heldOut());
    streams.printResult(json, outcome, text -> text.println(describe(outcome, provenance)));
  }

  /** Rounds and margin are told only where boosting has them and there is no better figure. */
  private String describe(Outcome outcome, Provenance provenance) {
    boolean boosted = !provenance.curve().isEmpty() && outcome.heldOut().isEmpty();
    return outcome.heldOut().map(TrainCommand::describe).orElse("")
        + "Wrote %s: %s%s in %s s (%sstop reason %s)."
            .formatted(
                out,
                Text.count(outcome.shapelets(), "shapelet"),
                boosted ? " from " + Text.count(outcome.rounds(), "round") : "",
                Text.decimals(outcome.seconds(), 1),
                boosted ? "margin " + Text.brief(outcome.margin()) + ", " : "",
                outcome.stopReason());
  }

  private static String describe(Provenance.HeldOut heldOut) {
    return "Held-out accuracy: about %s on %s (always guessing the largest class: %s).%n"
        .formatted(
            Text.decimals(heldOut.accuracy(), 3),
            Text.count(heldOut.count(), "training sample"),
            Text.decimals(heldOut.majorityShare(), 3));
  }
}
