package org.shapeletmil.cli.internal.report;

import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hashing;
import com.google.common.html.HtmlEscapers;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.cli.internal.Json;

/** One self-contained page that shows what a model learned and why it labels each case so. */
public final class Report {
  private static final List<String> SCRIPTS =
      List.of(
          "dom.js", "plot.js", "patterns.js", "quality.js", "evidence.js", "cases.js", "page.js");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");

  private Report() {}

  /**
   * Returns the page.
   *
   * @throws InputException if the data does not fit the model
   */
  public static String html(Model model, Dataset data, String title) {
    String script = SCRIPTS.stream().map(Report::resource).collect(Collectors.joining("\n"));
    Map<String, String> parts =
        Map.of(
            "title", HtmlEscapers.htmlEscaper().escape(title),
            "style", resource("report.css"),
            // Without a literal '<', no label can end the element that holds the data.
            "data", Json.text(content(ScoredData.of(model, data))).replace("<", "\\u003c"),
            "script", script,
            "scriptHash", sha256(script));
    // One pass, so that a placeholder inside a user's text stays text.
    return PLACEHOLDER
        .matcher(resource("report.html"))
        .replaceAll(found -> Matcher.quoteReplacement(requireNonNull(parts.get(found.group(1)))));
  }

  private static Content content(ScoredData scored) {
    Model model = scored.model();
    return new Content(
        model.schema().kind(),
        model.schema().kind() == DataKind.SERIES ? model.schema().names() : List.of(),
        scored.classes().labels(),
        scored.data().size(),
        model.shapelets().stream().map(ShapeletText::summary).toList(),
        model.provenance(),
        new PatternSurvey(scored).findings(),
        scored.isJudged() ? Optional.of(Quality.of(scored)) : Optional.empty(),
        CaseEvidence.of(scored));
  }

  private static String sha256(String text) {
    return Base64.getEncoder()
        .encodeToString(Hashing.sha256().hashString(text, StandardCharsets.UTF_8).asBytes());
  }

  private static String resource(String name) {
    try {
      // Browsers drop carriage returns before they hash a script.
      return Resources.toString(Resources.getResource(Report.class, name), StandardCharsets.UTF_8)
          .replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What the page's scripts read. Classes and shapelets are referred to by position. */
  private record Content(
      DataKind kind,
      List<String> channelNames,
      List<String> classes,
      int count,
      List<String> shapelets,
      Provenance training,
      PatternSurvey.Findings patterns,
      Optional<Quality> quality,
      List<CaseEvidence> cases) {}
}
