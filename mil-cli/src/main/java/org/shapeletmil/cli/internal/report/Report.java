package org.shapeletmil.cli.internal.report;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.Unfamiliarity;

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

  private final Predictor predictor;
  private final ScoredData scored;
  private final Supplier<PatternSurvey> survey;
  private final Supplier<PatternSurvey.Findings> findings;

  /**
   * Predicts the data, once for all that is asked of the report.
   *
   * @throws InputException if the data does not fit the model
   */
  public Report(Predictor model, Dataset data) {
    predictor = model;
    scored = ScoredData.of(TargetPart.classifier(model), data);
    survey = Suppliers.memoize(() -> new PatternSurvey(scored));
    findings = Suppliers.memoize(() -> survey.get().findings());
  }

  /** Returns how unfamiliar each sample is to the model. */
  public List<Unfamiliarity> unfamiliarity() {
    return Lists.transform(scored.predictions(), Prediction::unfamiliarity);
  }

  /**
   * Writes {@code cases}. Each one's bias plus its contributions, added in the listed order, is
   * exactly its score.
   */
  public void writeJson(Writer out) throws IOException {
    ExplanationJson.write(predictor, scored, out);
  }

  /**
   * Returns the findings of a model of strings as motifs in MEME's text format.
   *
   * @throws InputException if there are none, or the format has no such alphabet
   */
  public String motifs() {
    return MemeText.of(findings.get().top(), scored.classes(), scored.alphabet().get());
  }

  /** Returns the page. */
  public String html(String title) {
    return Page.html(title, SCRIPTS, content());
  }

  private Content content() {
    Model model = scored.model();
    List<CaseEvidence> cases = CaseEvidence.of(scored, survey.get());
    return new Content(
        model.schema().kind(),
        model.schema().kind() == DataKind.SERIES ? model.schema().names() : List.of(),
        scored.classes().labels(),
        scored.data().size(),
        model.shapelets().size(),
        model.provenance(),
        findings.get(),
        scored.isJudged() ? Optional.of(Quality.of(scored)) : Optional.empty(),
        cases,
        predictor instanceof Model
            ? Optional.empty()
            : Optional.of(TargetPart.of(predictor, scored, cases)));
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
