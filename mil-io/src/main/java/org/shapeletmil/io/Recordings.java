package org.shapeletmil.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.WindowScanner;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.recording.StepReader;

/**
 * Reads series step by step, to feed a {@link WindowScanner}. A table with one row a step is passed
 * on as it arrives, in constant memory. Anything else is read whole by {@link Datasets}, and passed
 * on series by series.
 *
 * <p>The options are a model's {@link Model#readOptions}, and a step has that model's channels in
 * its order. No {@link ReadOptions#window} is cut; it only bounds how many rows are awaited before
 * the first is passed on.
 */
public final class Recordings {
  private static final int BLOCK_STEPS = 4096;

  private Recordings() {}

  /** Receives recordings, one after the other. */
  public interface Listener {
    /** Starts a recording, which ends the one before. Without a column of ids, the id is 1. */
    void onRecording(String id);

    /** Receives the next steps. Whatever has arrived is passed on before more input is awaited. */
    void onSteps(List<double[]> steps);
  }

  /**
   * Reads a file, a pipe or a device.
   *
   * @throws InputException if it cannot be read or does not fit the model
   */
  public static void read(Path file, ReadOptions options, Listener listener) {
    String name = file.toString();
    if (!Files.isDirectory(file)) {
      try (InputStream input = Files.newInputStream(file)) {
        if (!Files.isRegularFile(file)) {
          read(input, name, options, listener);
          return;
        }
        if (stream(input, name, options, listener).isEmpty()) {
          return;
        }
      } catch (IOException e) {
        throw unreadable(name, e);
      }
    }
    passOn(Datasets.read(file, uncut(options)), name, options, listener);
  }

  /**
   * Reads a stream to its end and leaves it open.
   *
   * @param name what messages call it, such as "standard input"
   */
  public static void read(InputStream input, String name, ReadOptions options, Listener listener) {
    stream(input, name, options, listener)
        .ifPresent(
            whole -> passOn(Datasets.read(whole, name, uncut(options)), name, options, listener));
  }

  /** Streams a table of steps. Input of another kind is returned, from its first byte. */
  private static Optional<InputStream> stream(
      InputStream input, String name, ReadOptions options, Listener listener) {
    try {
      return new StepReader(input, name, schema(options), options, listener).read();
    } catch (IOException e) {
      throw unreadable(name, e);
    } catch (InputException e) {
      throw e.inFile(name);
    }
  }

  private static void passOn(Dataset data, String name, ReadOptions options, Listener listener) {
    try {
      Dataset aligned = data.alignedTo(schema(options));
      for (int row = 0; row < aligned.size(); row++) {
        listener.onRecording(aligned.id(row));
        Series series = (Series) aligned.sample(row);
        for (int from = 0; from < series.size(); from += BLOCK_STEPS) {
          listener.onSteps(steps(series, from, Math.min(series.size(), from + BLOCK_STEPS)));
        }
      }
    } catch (InputException e) {
      throw e.inFile(name);
    }
  }

  private static List<double[]> steps(Series series, int from, int to) {
    double[][] steps = new double[to - from][series.dimension()];
    for (int c = 0; c < series.dimension(); c++) {
      double[] channel = series.channel(c, from, to);
      for (int t = 0; t < channel.length; t++) {
        steps[t][c] = channel[t];
      }
    }
    return List.of(steps);
  }

  private static Schema schema(ReadOptions options) {
    return options
        .expectedSchema()
        .filter(schema -> schema.kind() == DataKind.SERIES)
        .orElseThrow(
            () -> new InputException("reading recordings needs the options of a model of series"));
  }

  private static ReadOptions uncut(ReadOptions options) {
    return options.toBuilder().window(null).step(null).build();
  }

  private static InputException unreadable(String name, IOException cause) {
    return new InputException(Errors.describe(cause), cause).inFile(name);
  }
}
