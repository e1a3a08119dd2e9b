package org.shapeletmil.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.io.Models;

/** A saved stage: Spark's metadata, and the ordinary model file beside it. */
final class ModelFolder {
  private static final String FILE = "model.mil";

  private ModelFolder() {}

  static final class Writer extends DefaultParamsWriter {
    private final MilClassificationModel stage;

    Writer(MilClassificationModel stage) {
      super(stage);
      this.stage = stage;
    }

    @Override
    public void saveImpl(String folder) {
      Path file = new Path(folder, FILE);
      Configuration hadoop = sparkSession().sparkContext().hadoopConfiguration();
      try (OutputStream out = file.getFileSystem(hadoop).create(file)) {
        out.write(Models.toBytes(stage.model()));
      } catch (IOException e) {
        throw new UncheckedIOException("cannot write " + file, e);
      }
      super.saveImpl(folder);
    }
  }

  static final class Reader extends MLReader<MilClassificationModel> {
    @Override
    public MilClassificationModel load(String folder) {
      MilClassificationModel stage =
          new DefaultParamsReader<MilClassificationModel>().session(sparkSession()).load(folder);
      Path file = new Path(folder, FILE);
      Configuration hadoop = sparkSession().sparkContext().hadoopConfiguration();
      try (InputStream in = file.getFileSystem(hadoop).open(file)) {
        return stage.holding(Models.fromBytes(in.readAllBytes(), Plugins.load()));
      } catch (IOException e) {
        throw new UncheckedIOException("cannot read " + file, e);
      }
    }
  }
}
