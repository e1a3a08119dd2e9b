package org.shapeletmil.io;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.WindowScanner;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.Remembered;
import org.shapeletmil.io.internal.Source;
import org.shapeletmil.io.internal.array.ArraySamples;
import org.shapeletmil.io.internal.table.StepReader;
import org.shapeletmil.io.internal.time.Interval;
import org.shapeletmil.io.internal.time.Pace;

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

  /**
   * A file of up to this many bytes is checked for order first, and read whole if it needs sorting.
   */
  private static final int CHECKED_BYTES = 1 << 22;

  private Recordings() {}

  /** Receives recordings, one after the other. */
  public interface Listener {
    /** Starts a recording, which ends the one before. Without a column of ids, the id is 1. */
    void onRecording(String id);

    /** Receives the next steps. Whatever has arrived is passed on before more input is awaited. */
    void onSteps(List<double[]> steps);

    /**
     * Tells that the recording paused after the last step, so that no window should span this
     * place.
     */
    default void onPause() {}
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
        if ((Files.size(file) > CHECKED_BYTES || isInOrder(file, options))
            && stream(input, name, options, listener).isEmpty()) {
          return;
        }
      } catch (IOException e) {
        throw unreadable(name, e);
      } catch (OutOfMemoryError e) {
        // Steps take little room, so a line may have passed a limit, which this names.
        throw Errors.reading(
            name,
            () -> {
              if (Files.isRegularFile(file)) {
                Source.of(file, options.encoding().orElse(null)).checkAsTable();
              }
              return Limits.outOfMemory(e).inFile(name);
            });
      }
    }
    passOn(uncut(own -> Datasets.read(file, own), options), name, options, listener);
  }

  /**
   * Reads a stream to its end and leaves it open.
   *
   * @param name what messages call it, such as "standard input"
   */
  public static void read(InputStream input, String name, ReadOptions options, Listener listener) {
    stream(input, name, options, listener)
        .ifPresent(
            whole -> {
              byte[] bytes = Errors.reading(name, whole::readAllBytes);
              passOn(
                  uncut(own -> Datasets.read(new ByteArrayInputStream(bytes), name, own), options),
                  name,
                  options,
                  listener);
            });
  }

  private static boolean isInOrder(Path file, ReadOptions options) throws IOException {
    Listener nobody =
        new Listener() {
          @Override
          public void onRecording(String id) {}

          @Override
          public void onSteps(List<double[]> steps) {}
        };
    ReadOptions quiet =
        options.toBuilder()
            .interval(Interval.NONE)
            .onDetected(line -> {})
            .onWarning(line -> {})
            .build();
    try (InputStream input = Files.newInputStream(file)) {
      return stream(input, file.toString(), quiet, nobody).isEmpty();
    } catch (InputException e) {
      return !StepReader.isAboutOrder(e);
    }
  }

  /** Streams a table of steps. Input of another kind is returned, from its first byte. */
  private static Optional<InputStream> stream(
      InputStream input, String name, ReadOptions options, Listener listener) {
    checkModel(options);
    try {
      return new StepReader(input, name, options, listener).read();
    } catch (IOException e) {
      throw unreadable(name, e);
    } catch (UncheckedIOException e) {
      throw unreadable(name, requireNonNull(e.getCause()));
    } catch (InputException e) {
      throw e.inFile(name);
    }
  }

  private static void passOn(Dataset data, String name, ReadOptions options, Listener listener) {
    try {
      checkModel(options);
      Dataset aligned = data.alignedTo(options.expectedSchema().orElseThrow());
      boolean timed = Interval.of(data).isPresent();
      for (int row = 0; row < aligned.size(); row++) {
        listener.onRecording(aligned.id(row));
        Series series = (Series) aligned.sample(row);
        passOn(series, timed, listener);
      }
    } catch (InputException e) {
      throw e.inFile(name);
    }
  }

  /** In a series that had times, a gap of {@link Pace#PAUSE} steps or more stands for a pause. */
  private static void passOn(Series series, boolean timed, Listener listener) {
    List<double[]> gap = new ArrayList<>();
    for (int from = 0; from < series.size(); from += BLOCK_STEPS) {
      int start = from;
      double[][] channels = new double[series.dimension()][];
      Arrays.setAll(
          channels, c -> series.channel(c, start, Math.min(series.size(), start + BLOCK_STEPS)));
      List<double[]> steps = new ArrayList<>();
      for (double[] step : ArraySamples.transposed(channels)) {
        if (timed && Arrays.stream(step).allMatch(Double::isNaN)) {
          gap.add(step);
          continue;
        }
        if (gap.size() >= Pace.PAUSE) {
          listener.onSteps(List.copyOf(steps));
          steps.clear();
          listener.onPause();
        } else {
          steps.addAll(gap);
        }
        gap.clear();
        steps.add(step);
      }
      listener.onSteps(steps);
    }
  }

  private static void checkModel(ReadOptions options) {
    if (options.expectedSchema().filter(schema -> schema.kind() == DataKind.SERIES).isEmpty()) {
      throw new InputException("reading recordings needs the options of a model of series");
    }
  }

  /**
   * Reads recordings whole, if need be without labels that change; and failing that as the model's
   * windows.
   */
  private static Dataset uncut(Function<ReadOptions, Dataset> reader, ReadOptions given) {
    ReadOptions options = given.toBuilder().window(null).step(null).build();
    if (Remembered.WINDOW.expected(options).isPresent()) {
      for (boolean noLabels : new boolean[] {options.noLabels(), options.labelColumn().isEmpty()}) {
        try {
          return reader.apply(
              options.toBuilder()
                  .noLabels(noLabels)
                  .expectedReading(
                      Maps.filterKeys(
                          options.expectedReading(), key -> !key.equals(Remembered.WINDOW.key())))
                  .build());
        } catch (InputException e) {
          // The last way of reading names any fault.
        }
      }
    }
    return reader.apply(options);
  }

  private static InputException unreadable(String name, IOException cause) {
    return new InputException(Errors.describe(cause), cause).inFile(name);
  }
}
