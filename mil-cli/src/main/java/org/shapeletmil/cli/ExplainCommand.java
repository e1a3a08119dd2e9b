package org.shapeletmil.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.cli.internal.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code mil explain}. */
@Command(
    name = "explain",
    customSynopsis = "mil explain MODEL FILE [-o HTML] [--json] [--motifs MEME] [OPTIONS]",
    description = "Shows what a model learned and why it predicts what it does for each sample.",
    footer = "Example: mil explain gunpoint.mil GunPoint_TEST.tsv -o report.html")
final class ExplainCommand implements Runnable {
  private final Streams streams;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "HTML",
      description = "Write the report, one page that needs no network.")
  private @Nullable Path out;

  @Option(
      names = "--json",
      description = "Print every shapelet's contribution and best match for each case.")
  private boolean json;

  @Option(
      names = "--motifs",
      paramLabel = "MEME",
      description = "For DNA, RNA or proteins: write the report's motifs in MEME's text format.")
  private @Nullable Path motifs;

  @Option(
      names = "--case",
      paramLabel = "ID",
      description = "Explain only the sample with this id. Repeat for several.")
  private Set<String> ids = new LinkedHashSet<>();

  @Mixin private final ModelAndData arguments = new ModelAndData();

  ExplainCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public void run() {
    if (out == null && motifs == null && !json) {
      throw new InputException(
          "explain needs -o report.html for the report, or --json for the numbers");
    }
    Optional<Destination> page =
        Optional.ofNullable(out).map(path -> new Destination(path, streams, arguments.files()));
    if (json
        && page.isPresent()
        && (!page.get().isFile() || String.valueOf(out).endsWith(".json"))) {
      throw new InputException(
          "-o names the HTML report, and --json prints to standard output; save that with > FILE");
    }
    Optional<Destination> meme = Optional.ofNullable(motifs).map(this::motifFile);
    Predictor model = arguments.model();
    if (meme.isPresent() && model.schema().kind() != DataKind.STRINGS) {
      throw new InputException(
          "--motifs needs a model of strings, not of " + model.schema().kind());
    }
    DataFile input = arguments.data(streams);
    ReadOptions options = arguments.optionsFor(model);
    Dataset all =
        LongRecordings.read(input, model.schema(), options, Runtime.getRuntime().maxMemory())
            .orElseGet(() -> input.read(options));
    Dataset data = input.attempt("explain", () -> chosen(all).alignedTo(model.schema()));
    Report report = input.attempt("explain", () -> new Report(model, data));
    ModelAndData.warnIfUnsuited(model, data, report.unfamiliarity(), input);
    if (page.isPresent()) {

      String html = input.attempt("explain", () -> report.html(arguments.title()));
      page.get().writeText(text -> text.write(html));
      if (page.get().isFile()) {
        streams.messages().note("wrote " + out + "; open it in a browser");
      }
    }
    if (json) {
      new Destination(Destination.STANDARD_OUTPUT, streams, List.of()).writeText(report::writeJson);
    }
    // Last, so that the rest is written even if there are no motifs.
    if (meme.isPresent()) {
      String matrices = input.attempt("export the motifs of", report::motifs);
      meme.get().writeText(text -> text.write(matrices));
    }
  }

  private Destination motifFile(Path path) {
    if (path.equals(Destination.STANDARD_OUTPUT) && (json || path.equals(out))) {
      throw new InputException("only one result can go to standard output; give --motifs a file");
    }
    List<Path> inUse = new ArrayList<>(arguments.files());
    Optional.ofNullable(out).ifPresent(inUse::add);
    return new Destination(path, streams, inUse);
  }

  private Dataset chosen(Dataset data) {
    if (ids.isEmpty()) {
      return data;
    }
    List<String> known = IntStream.range(0, data.size()).mapToObj(data::id).toList();
    for (String id : ids) {
      if (!known.contains(id)) {
        throw new InputException(
            "no sample has the id '" + id + "'; the ids are " + Text.firstFew(known));
      }
    }
    return data.subset(
        IntStream.range(0, data.size()).filter(row -> ids.contains(data.id(row))).toArray());
  }
}
