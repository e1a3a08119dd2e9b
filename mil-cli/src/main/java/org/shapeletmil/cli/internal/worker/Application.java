package org.shapeletmil.cli.internal.worker;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.learn.Workers;
import org.shapeletmil.api.model.Estimate;
import org.shapeletmil.api.model.Explanation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.Prognosis;
import org.shapeletmil.api.model.RegressionModel;
import org.shapeletmil.api.model.SurvivalModel;
import org.shapeletmil.api.model.TargetEvaluation;
import org.shapeletmil.api.model.Unfamiliarity;
import org.shapeletmil.cli.internal.report.Report;
import org.shapeletmil.io.Datasets;

/** A model applied to the samples of a request. */
final class Application {
  private final Predictor model;
  private final Request request;
  private final ProgressListener listener;
  private final Dataset data;
  private final int threads;

  Application(Predictor model, Request request, ProgressListener listener) {
    this.model = model;
    this.request = request;
    this.listener = listener;
    List<String> labels =
        model instanceof Model classifier ? classifier.classes().labels() : List.of();
    data = Datasets.spelled(request.data(labels), model.readOptions()).alignedTo(model.schema());
    threads = (int) request.numbers("threads")[0];
  }

  Reply answer(String operation, Reply reply) {
    return switch (operation) {
      case "predict" -> predict(reply);
      case "transform" ->
          reply.rows("responses", each(model::responses)).numbers("count", data.size());
      case "explain" -> explain(predict(reply));
      case "report" -> reply.text("html", new Report(model, data).html(request.text("title")));
      case "concordance" ->
          reply.numbers(
              "value",
              requireNonNull(TargetEvaluation.of(model, data, threads).figures().get("concordance"))
                  .value());
      default -> throw new IllegalArgumentException(operation);
    };
  }

  /** Gives each sample one row: its class, number or risk, and then whatever else the task has. */
  private Reply predict(Reply reply) {
    if (model instanceof Model classifier) {
      return rows(
          reply,
          classifier.predict(data, threads),
          Prediction::unfamiliarity,
          one ->
              Doubles.concat(
                  new double[] {one.classes().indexOf(one.label())},
                  one.scores().toArray(),
                  one.probabilities().toArray()));
    }
    if (model instanceof RegressionModel numbers) {
      return rows(
          reply,
          numbers.predict(data, threads),
          Estimate::unfamiliarity,
          one -> new double[] {one.value(), one.lower(), one.upper()});
    }
    return rows(
        reply,
        ((SurvivalModel) model).predict(data, threads),
        Prognosis::unfamiliarity,
        one ->
            DoubleStream.concat(
                    DoubleStream.of(one.risk()),
                    Arrays.stream(request.numbers("times")).map(one::survival))
                .toArray());
  }

  private <P> Reply rows(
      Reply reply,
      List<P> predictions,
      Function<P, Unfamiliarity> unfamiliarity,
      Function<P, double[]> numbers) {
    List<Unfamiliarity> found = predictions.stream().map(unfamiliarity).toList();
    model.warningsFor(data, found).forEach(listener::onWarning);
    return reply
        .rows("rows", predictions.stream().map(numbers).toList())
        .numbers("unfamiliarity", found.stream().mapToDouble(Unfamiliarity::score).toArray());
  }

  /** An explanation as a few arrays, so that its matches' values can go at once. */
  private record Flat(
      double[] totals, double[] contributions, double[] offsets, double[] importance) {}

  private Reply explain(Reply reply) {
    List<Flat> all =
        each(
            sample -> {
              Explanation why = model.explain(sample);
              return new Flat(
                  new double[] {
                    why.score(),
                    why.bias(),
                    why.importance().size(),
                    why.importance().get(0).length()
                  },
                  why.contributions().stream()
                      .mapToDouble(Explanation.Contribution::value)
                      .toArray(),
                  why.contributions().stream().mapToDouble(one -> one.match().offset()).toArray(),
                  why.importance().stream()
                      .flatMapToDouble(ImmutableDoubleArray::stream)
                      .toArray());
            });
    return reply
        .rows("totals", Lists.transform(all, Flat::totals))
        .rows("contributions", Lists.transform(all, Flat::contributions))
        .rows("offsets", Lists.transform(all, Flat::offsets))
        .rows("importance", Lists.transform(all, Flat::importance));
  }

  @SuppressWarnings("deprecation") // Deprecated for users only.
  private <T> List<T> each(Function<Sample, T> work) {
    return new Workers(threads)
        .map(
            data.size(),
            row -> {
              try {
                return work.apply(data.sample(row));
              } catch (InputException e) {
                throw e.about("sample " + row);
              }
            });
  }
}
