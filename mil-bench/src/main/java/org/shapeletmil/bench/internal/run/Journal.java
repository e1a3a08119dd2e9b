package org.shapeletmil.bench.internal.run;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.shapeletmil.api.InputException;

/**
 * The results of a run, one a line, each on disk before the next is written. The file only grows,
 * and a line that a kill cut short is skipped.
 */
public final class Journal implements Closeable {
  /** Results above this line are not reused. */
  private static final String FRESH_START = "{\"fresh\":true}";

  private final FileChannel channel;
  private final Map<String, Result> results = new HashMap<>();

  private Journal(FileChannel channel) {
    this.channel = channel;
  }

  /**
   * Opens or creates a journal, for one run at a time.
   *
   * @param fresh whether to set aside the results that it holds
   */
  public static Journal open(Path file, boolean fresh) throws IOException {
    Journal journal =
        new Journal(
            FileChannel.open(
                file,
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE));
    try {
      if (!journal.tryLock()) {
        throw new InputException(file + ": another run is using it; choose another folder");
      }
      journal.load(fresh);
      return journal;
    } catch (IOException | RuntimeException e) {
      journal.close();
      throw e;
    }
  }

  /** Returns a task's latest result. */
  public synchronized Optional<Result> result(Task task) {
    return Optional.ofNullable(results.get(task.key()));
  }

  /** Keeps a result. */
  public synchronized void add(Result result) throws IOException {
    write(result.toLine() + "\n");
    results.put(result.key(), result);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private boolean tryLock() throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  private void load(boolean fresh) throws IOException {
    String text =
        new String(Channels.newInputStream(channel).readAllBytes(), StandardCharsets.UTF_8);
    if (!text.isEmpty() && !text.endsWith("\n")) {
      write("\n");
    }
    if (fresh) {
      write(FRESH_START + "\n");
      return;
    }
    text.substring(text.lastIndexOf(FRESH_START) + 1)
        .lines()
        .flatMap(line -> whole(line).stream())
        .filter(result -> !result.failed())
        .forEach(result -> results.put(result.key(), result));
  }

  private static Optional<Result> whole(String line) {
    try {
      return Optional.of(Result.parse(line));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private void write(String text) throws IOException {
    ByteBuffer bytes = StandardCharsets.UTF_8.encode(text);
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
    channel.force(false);
  }
}
