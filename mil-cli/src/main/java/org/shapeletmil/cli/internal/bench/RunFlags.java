package org.shapeletmil.cli.internal.bench;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.bench.Benchmark;
import org.shapeletmil.bench.TaskExecutor;
import org.shapeletmil.cli.internal.ReadFlags;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/**
 * The flags that {@code series}, {@code bags} and {@code sets} share, and the run that they
 * describe.
 */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RunFlags {
  @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--sets",
      paramLabel = "NAME",
      split = ",",
      description = "The sets to run (default: all). 'paper' stands for those of the paper.")
  private List<String> sets = new ArrayList<>();

  @Option(
      names = "--seeds",
      paramLabel = "N",
      defaultValue = "1",
      description = "Repeat under N seeds, counting up from --seed (default: 1).")
  private int seeds;

  @Mixin private ConfigurationFlags configurations;
  @Mixin private ReadFlags reading;

  @Option(
      names = "--metric",
      paramLabel = "NAME",
      description =
          "What is ranked and tested: accuracy (the default for classes), balanced-accuracy, auc, rmse (for numbers), mae, r2 or concordance (for survival).")
  private @Nullable String metric;

  @Option(names = "--no-published", description = "Leave the published figures out.")
  private boolean noPublished;

  @Option(
      names = "--published",
      paramLabel = "CSV",
      description =
          "More figures to show: dataset,method,METRIC rows, or a dataset column and one for each method. Repeat for several.")
  private List<Path> published = new ArrayList<>();

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description =
          "Where results are kept and a stopped run resumes from (default: bench-${COMMAND-NAME}).")
  private @Nullable Path out;

  @Option(names = "--fresh", description = "Run every task again instead of resuming.")
  private boolean fresh;

  @Option(
      names = "--executor",
      paramLabel = "SPEC",
      defaultValue = "local",
      description = "Where tasks run: local (the default), or a plug-in.")
  private String executor;

  @Option(names = "--json", description = "Print JSON instead of Markdown.")
  private boolean json;

  /** Runs a benchmark as the flags say, and returns the exit status: 1 if any task failed. */
  int run(Benchmark benchmark) {
    PrintWriter messages = command.commandLine().getErr();
    if (!sets.isEmpty()) {
      benchmark.sets(sets);
    }
    configurations.addTo(benchmark);
    if (noPublished) {
      if (!published.isEmpty()) {
        throw new InputException("--published and --no-published exclude each other");
      }
      benchmark.withoutPublished();
    }
    benchmark.reading(reading.toOptions());
    Optional.ofNullable(metric).ifPresent(benchmark::metric);
    published.forEach(benchmark::published);
    benchmark.seeds(seeds).fresh(fresh).progress(line -> say(messages, line));
    TaskExecutor chosen = BenchCommand.executors(Plugins.load()).create(Spec.parse(executor));
    Path folder = out == null ? Path.of("bench-" + command.name()) : out;
    Benchmark.Summary summary = benchmark.run(folder, chosen);
    command.commandLine().getOut().print(json ? summary.json() : summary.markdown());
    command.commandLine().getOut().flush();
    say(
        messages,
        "Wrote report.html, summary.md, table.tex, the figures and the CSV files to " + folder);
    if (summary.failures() > 0) {
      say(
          messages,
          "Tasks that failed: " + summary.failures() + ". The same command tries them again.");
    }
    return summary.failures() > 0 ? 1 : 0;
  }

  private static void say(PrintWriter messages, String line) {
    messages.println(line.replaceAll("\\p{Cc}", " "));
    messages.flush();
  }
}
