package org.shapeletmil.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.BiFunction;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.io.Models;

/** A saved stage: Spark's metadata, and the ordinary model file beside it. */
final class ModelFolder {
  private static final String FILE = "model.mil";

  private ModelFolder() {}

  static final class Writer extends DefaultParamsWriter {
    private final Predictor model;

    Writer(Params stage, Predictor model) {
      super(stage);
      this.model = model;
    }

    @Override
    public void saveImpl(String folder) {
      Path file = new Path(folder, FILE);
      Configuration hadoop = sparkSession().sparkContext().hadoopConfiguration();
      try (OutputStream out = file.getFileSystem(hadoop).create(file)) {
        out.write(Models.toBytes(model));
      } catch (IOException e) {
        throw new UncheckedIOException("cannot write " + file, e);
      }
      super.saveImpl(folder);
    }
  }

  static final class Reader<S> extends MLReader<S> {
    private final Task task;
    private final BiFunction<S, Predictor, S> holding;

    Reader(Task task, BiFunction<S, Predictor, S> holding) {
      this.task = task;
      this.holding = holding;
    }

    @Override
    public S load(String folder) {
      S stage = new DefaultParamsReader<S>().session(sparkSession()).load(folder);
      Path file = new Path(folder, FILE);
      Configuration hadoop = sparkSession().sparkContext().hadoopConfiguration();
      try (InputStream in = file.getFileSystem(hadoop).open(file)) {
        Predictor model = Models.anyFromBytes(in.readAllBytes(), Plugins.load());
        if (model.task() != task) {
          throw new InputException("the model is for " + model.task() + ", not for " + task)
              .inFile(file.toString());
        }
        return holding.apply(stage, model);
      } catch (IOException e) {
        throw new UncheckedIOException("cannot read " + file, e);
      }
    }
  }
}
