package org.shapeletmil.bench.internal.run;

import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hashing;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.AtomicFiles;

/**
 * The results of a run, one a line, each on disk before the next is written. The file only grows,
 * and a line that a kill cut short is skipped. Each has a file of predictions beside the journal,
 * and counts only while that is as it was written.
 */
public final class Journal implements Closeable {
  static final String FILE = "journal.jsonl";

  /** Results above this line are not reused. */
  private static final String FRESH_START = "{\"fresh\":true}";

  private final Path folder;
  private final FileChannel channel;
  private final Map<String, Result> results = new HashMap<>();

  private Journal(Path folder, FileChannel channel) {
    this.folder = folder;
    this.channel = channel;
  }

  /**
   * Opens or creates the journal of a folder, for one run at a time.
   *
   * @param fresh whether to set aside the results that it holds
   */
  public static Journal open(Path folder, boolean fresh) throws IOException {
    Path file = Files.createDirectories(folder).resolve(FILE);
    Journal journal =
        new Journal(
            folder,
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

  /** Returns the result that an earlier run left for a task. */
  Optional<Result> result(Task task) {
    try {
      Result kept = results.get(task.key());
      return kept != null
              && kept.predictions()
                  .equals(hash(Files.readString(folder.resolve(task.predictionsFile()))))
          ? Optional.of(kept)
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Keeps a result, and returns it without the bulk of its predictions. */
  @SuppressWarnings("deprecation") // Deprecated for users only.
  Result add(Task task, Result result) throws IOException {
    Path file = folder.resolve(task.predictionsFile());
    if (result.failed()) {
      Files.deleteIfExists(file);
    } else {
      Files.createDirectories(requireNonNull(file.getParent()));
      AtomicFiles.writeText(file, out -> out.write(result.predictions()));
    }
    Result kept =
        new Result(
            result.key(),
            result.figures(),
            result.error(),
            result.remarks(),
            hash(result.predictions()));
    write(kept.toLine() + "\n");
    return kept;
  }

  private static String hash(String text) {
    return Hashing.murmur3_128().hashUnencodedChars(text).toString();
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
