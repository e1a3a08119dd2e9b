package org.shapeletmil.cli.internal.report;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Explanation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.cli.internal.Json;

/** Writes why each sample got its prediction, one case at a time. */
final class ExplanationJson {
  private ExplanationJson() {}

  static void write(Predictor model, ScoredData scored, Writer out) throws IOException {
    Iterable<Case> cases =
        Iterables.transform(
            IntStream.range(0, scored.data().size()).boxed().toList(),
            row -> explain(model, scored.data(), row, scored.predictions().get(row).label()));
    Json.write(Map.of("cases", cases), out);
    out.write('\n');
  }

  private static Case explain(Predictor model, Dataset data, int row, String label) {
    Sample sample = data.sample(row);
    Explanation why =
        model instanceof Model classifier
            ? classifier.explain(sample, label)
            : model.explain(sample);
    boolean known = data.task() != Task.CLASSIFICATION && !Double.isNaN(data.target(row));
    return new Case(
        data.id(row),
        why.label(),
        data.isLabelled() ? Optional.of(data.label(row)) : Optional.empty(),
        known ? Optional.of(data.target(row)) : Optional.empty(),
        known && data.task() == Task.SURVIVAL ? Optional.of(data.event(row)) : Optional.empty(),
        why.score(),
        why.bias(),
        why.contributions().stream().map(part -> describe(part, model)).toList(),
        sample.kind() == DataKind.SERIES ? why.importance() : why.importance().get(0));
  }

  private static Map<String, Object> describe(Explanation.Contribution part, Predictor model) {
    Match match = part.match();
    Map<String, Object> place =
        switch (model.schema().kind()) {
          case SERIES ->
              ImmutableMap.of(
                  "offset",
                  match.offset(),
                  "length",
                  match.length(),
                  "dilation",
                  match.dilation(),
                  "channel",
                  match.channel(),
                  "channels",
                  Lists.transform(part.matches(), Match::channel),
                  "values",
                  match.values());
          case STRINGS ->
              ImmutableMap.of(
                  "offset", match.offset(), "length", match.length(), "text", match.text());
          case BAGS -> ImmutableMap.of("index", match.offset());
        };
    ImmutableMap.Builder<String, Object> keys =
        ImmutableMap.<String, Object>builder()
            .put("value", part.value())
            .put("shapelet", part.shapelet())
            .put("response", part.response())
            .putAll(place);
    Band.of(model.shapelets().get(part.shapelet())).ifPresent(band -> keys.put("band", band));
    return keys.buildOrThrow();
  }

  private record Case(
      String id,
      String label,
      Optional<String> actual,
      Optional<Double> target,
      Optional<Boolean> event,
      double score,
      double bias,
      List<Map<String, Object>> contributions,
      Object importance) {}
}
