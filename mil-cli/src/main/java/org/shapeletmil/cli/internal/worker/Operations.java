package org.shapeletmil.cli.internal.worker;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.SurvivalModel;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.cli.internal.report.ShapeletText;
import org.shapeletmil.io.Datasets;
import org.shapeletmil.io.Models;

/**
 * What Python can ask for. It names the models that are kept here, and says each time which of them
 * to keep.
 */
final class Operations {
  private final ProgressListener listener;
  private final Map<String, Predictor> models = new HashMap<>();
  private final Map<List<String>, ClassLoader> loaders = new HashMap<>();
  private final Map<ClassLoader, Plugins> plugins = new HashMap<>();

  Operations(ProgressListener listener) {
    this.listener = listener;
  }

  Reply answer(Request request) {
    models.keySet().retainAll(request.texts("keep"));
    ClassLoader loader = loaders.computeIfAbsent(request.texts("plugins"), Operations::loader);
    Thread.currentThread().setContextClassLoader(loader);
    Plugins installed = plugins.computeIfAbsent(loader, Plugins::load);
    String key = request.text("key");
    request
        .bytes("model")
        .ifPresent(bytes -> models.put(key, Models.anyFromBytes(bytes, installed)));
    Reply reply = new Reply("answer");
    String operation = request.text("do");
    if (operation.equals("fit")) {
      models.put(key, fit(request, installed, reply));
    }
    Predictor model = requireNonNull(models.get(key));
    return switch (operation) {
      case "fit" -> describe(model, reply.bytes("model", Models.toBytes(model)));
      case "describe" -> describe(model, reply);
      case "save" -> {
        Models.write(model, Path.of(request.text("path")));
        yield reply;
      }
      case "patterns" -> patterns(model.shapelets(), reply);
      default -> new Application(model, request, listener).answer(operation, reply);
    };
  }

  private static ClassLoader loader(List<String> jars) {
    List<URL> urls = new ArrayList<>();
    for (String jar : jars) {
      try {
        urls.add(Path.of(jar).toUri().toURL());
      } catch (MalformedURLException e) {
        throw new InputException(jar + " is no path of a plug-in", e);
      }
    }
    ClassLoader own = requireNonNull(Operations.class.getClassLoader());
    return jars.isEmpty() ? own : new URLClassLoader(urls.toArray(URL[]::new), own);
  }

  /**
   * Labels travel as numbers. They get their own names where Java tells those apart, so that the
   * model is the command line's; or else, as with 1 and 01, their names in quotes.
   */
  private Predictor fit(Request request, Plugins installed, Reply reply) {
    List<String> names = request.texts("classes");
    boolean apart = !names.contains("") && Classes.of(names).size() == names.size();
    List<String> labels = apart ? names : Lists.transform(names, name -> "'" + name + "'");
    Mil.Builder trainer = Mil.trainer().plugins(installed).listener(listener);
    Lists.partition(request.texts("options"), 2)
        .forEach(pair -> trainer.option(pair.get(0), pair.get(1)));
    Predictor model =
        trainer.build().fit(Datasets.spelled(request.data(labels), ReadOptions.defaults()));
    if (model instanceof Model classifier) {
      reply.numbers("order", labels.stream().mapToDouble(classifier.classes()::indexOf).toArray());
    }
    return model;
  }

  private static Reply describe(Predictor model, Reply reply) {
    if (model instanceof Model classifier) {
      reply.texts("classes", classifier.classes().labels());
    } else if (model instanceof SurvivalModel survival) {
      reply.numbers("times", survival.hazard().times().toArray());
    }
    return reply
        .text("task", model.task())
        .text("kind", model.schema().kind())
        .numbers("shapelets", model.shapelets().size())
        .texts("notes", model.provenance().notes());
  }

  private static Reply patterns(List<Shapelet> shapelets, Reply reply) {
    List<Instance> patterns = Lists.transform(shapelets, Shapelet::leadingPattern);
    List<double[]> values =
        patterns.stream()
            .map(one -> one instanceof Instance.Text ? new double[0] : one.toArray())
            .toList();
    return reply
        .rows("values", values)
        .numbers("sizes", values.stream().mapToDouble(one -> one.length).toArray())
        .texts(
            "texts",
            Lists.transform(patterns, one -> one instanceof Instance.Text text ? text.text() : ""))
        .texts("summaries", Lists.transform(shapelets, ShapeletText::summary))
        .texts("views", Lists.transform(shapelets, one -> one.view().spec().toString()))
        .texts("kernels", Lists.transform(shapelets, one -> one.kernel().toString()))
        .texts("poolings", Lists.transform(shapelets, one -> one.pooling().toString()));
  }
}
