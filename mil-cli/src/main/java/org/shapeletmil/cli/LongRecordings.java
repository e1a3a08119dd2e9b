package org.shapeletmil.cli;

import com.google.common.primitives.ImmutableDoubleArray;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.Recordings;

/**
 * Gathers recordings from a table with one row a step, when its rows are too many for the heap. The
 * steps alone take a small part of that room.
 */
final class LongRecordings implements Recordings.Listener {
  /** About what reading a table whole takes for each row, at its peak. */
  private static final int BYTES_A_ROW = 500;

  /** Shorter series are cases, whose labels matter. */
  private static final int FEWEST_STEPS = 10_000;

  /** The gap that stands for a pause, as in a table that is read whole. */
  private static final int PAUSE_STEPS = 10;

  private static final int BUFFER = 1 << 16;

  private final Schema schema;
  private final Dataset.Builder recordings = Dataset.builder();
  private final List<ImmutableDoubleArray.Builder> channels = new ArrayList<>();
  private String id = "";
  private int longest;

  private LongRecordings(Schema schema) {
    this.schema = schema;
    recordings.names(schema.names());
  }

  /** Returns the recordings, without labels; empty if the file is to be read as any other. */
  static Optional<Dataset> read(DataFile input, Schema schema, ReadOptions options, long heap) {
    Path file = input.paths().get(0);
    if (schema.kind() != DataKind.SERIES
        || input.paths().size() > 1
        || options.window().isPresent()
        || options.labelTable().isPresent()
        || !hasMoreLines(file, heap / BYTES_A_ROW)) {
      return Optional.empty();
    }
    LongRecordings gathered = new LongRecordings(schema);
    List<String> notes = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    Recordings.read(
        file,
        options.toBuilder().onDetected(notes::add).onWarning(warnings::add).build(),
        gathered);
    gathered.endRecording();
    if (gathered.longest < FEWEST_STEPS) {
      return Optional.empty();
    }
    Messages messages = input.streams().messages();
    notes.forEach(messages::note);
    warnings.forEach(messages::onWarning);
    messages.note(
        file + ": too long to hold as a table, so only its steps are read, and no labels");
    return Optional.of(gathered.recordings.build());
  }

  private static boolean hasMoreLines(Path file, long most) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    long room = most;
    try (InputStream bytes = Files.newInputStream(file);
        InputStream text = file.toString().endsWith(".gz") ? new GZIPInputStream(bytes) : bytes) {
      byte[] buffer = new byte[BUFFER];
      for (int count = text.read(buffer); count > 0 && room >= 0; count = text.read(buffer)) {
        for (int i = 0; i < count; i++) {
          room -= buffer[i] == '\n' ? 1 : 0;
        }
      }
      return room < 0;
    } catch (IOException e) {
      // The usual reader names the cause.
      return false;
    }
  }

  @Override
  public void onRecording(String next) {
    endRecording();
    id = next;
    Stream.generate(ImmutableDoubleArray::builder).limit(schema.dimension()).forEach(channels::add);
  }

  @Override
  public void onSteps(List<double[]> steps) {
    for (double[] step : steps) {
      for (int c = 0; c < step.length; c++) {
        channels.get(c).add(step[c]);
      }
    }
  }

  @Override
  public void onPause() {
    channels.forEach(
        channel -> channel.addAll(DoubleStream.generate(() -> Double.NaN).limit(PAUSE_STEPS)));
  }

  private void endRecording() {
    if (!channels.isEmpty()) {
      double[][] values =
          channels.stream().map(channel -> channel.build().toArray()).toArray(double[][]::new);
      channels.clear();
      recordings.add(id, Series.ofChannels(values), null, 1);
      longest = Math.max(longest, values[0].length);
    }
  }
}
