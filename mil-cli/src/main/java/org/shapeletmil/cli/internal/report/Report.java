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
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.cli.internal.Json;

/** One self-contained page that shows what a model learned and why it labels each case so. */
public final class Report {
  private static final List<String> SCRIPTS =
      List.of(
          "dom.js",
          "plot.js",
          "overlays.js",
          "patterns.js",
          "quality.js",
          "targets.js",
          "training.js",
          "evidence.js",
          "cases.js",
          "page.js");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");

  private final Predictor predictor;
  private final ScoredData scored;
  private final PatternSurvey survey;
  private final PatternSurvey.Findings findings;

  /**
   * Surveys what a model finds in some data.
   *
   * @throws InputException if the data does not fit the model
   */
  public Report(Predictor model, Dataset data) {
    predictor = model;
    scored = ScoredData.of(TargetPart.classifier(model), data);
    survey = new PatternSurvey(scored);
    findings = survey.findings();
  }

  /**
   * Returns the findings of a model of strings as motifs in MEME's text format.
   *
   * @throws InputException if there are none, or the format has no such alphabet
   */
  public String motifs() {
    return MemeText.of(findings.top(), scored.classes(), scored.alphabet().get());
  }

  /** Returns the page. */
  public String html(String title) {
    String script = SCRIPTS.stream().map(Report::resource).collect(Collectors.joining("\n"));
    Map<String, String> parts =
        Map.of(
            "title", HtmlEscapers.htmlEscaper().escape(title),
            "style", resource("report.css"),
            // Without a literal '<', no label can end the element that holds the data.
            "data", Json.text(content()).replace("<", "\\u003c"),
            "script", script,
            "scriptHash", sha256(script));
    // One pass, so that a placeholder inside a user's text stays text.
    return PLACEHOLDER
        .matcher(resource("report.html"))
        .replaceAll(found -> Matcher.quoteReplacement(requireNonNull(parts.get(found.group(1)))));
  }

  private Content content() {
    Model model = scored.model();
    List<CaseEvidence> cases = CaseEvidence.of(scored, survey);
    return new Content(
        model.schema().kind(),
        model.schema().kind() == DataKind.SERIES ? model.schema().names() : List.of(),
        scored.classes().labels(),
        scored.data().size(),
        model.shapelets().size(),
        model.provenance(),
        findings,
        scored.isJudged() ? Optional.of(Quality.of(scored)) : Optional.empty(),
        cases,
        predictor instanceof Model
            ? Optional.empty()
            : Optional.of(TargetPart.of(predictor, scored, cases)));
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

  /** What the page's scripts read. Classes and findings are referred to by position. */
  private record Content(
      DataKind kind,
      List<String> channelNames,
      List<String> classes,
      int count,
      int shapelets,
      Provenance training,
      PatternSurvey.Findings patterns,
      Optional<Quality> quality,
      List<CaseEvidence> cases,
      Optional<TargetPart> target) {}
}
