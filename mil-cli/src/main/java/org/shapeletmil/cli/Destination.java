package org.shapeletmil.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.AtomicFiles;

/** Where a command's result goes: a file, or standard output for {@code -}. */
@SuppressWarnings("deprecation") // Deprecated for users only.
final class Destination {
  static final Path STANDARD_OUTPUT = Path.of("-");

  /** How long Ctrl-C waits for a write that has begun. */
  private static final Duration GRACE = Duration.ofSeconds(5);

  private final Path path;
  private final Streams streams;

  /**
   * Checks the place before any work is done.
   *
   * @param inUse other files of the command, which the result must not replace
   */
  Destination(Path path, Streams streams, List<Path> inUse) {
    this.path = path;
    this.streams = streams;
    if (isFile()) {
      check(path, inUse);
      if (!path.toString().matches(".*\\.(mil|html)") && inUse.stream().anyMatch(this::liesIn)) {
        if (Files.isRegularFile(path)) {
          throw new InputException(
                  "cannot write " + path + ": it exists in a folder that this command reads")
              .withRemedy("write somewhere else");
        }
        streams
            .messages()
            .onWarning(
                path
                    + " goes into a folder that this command reads; a later run may take it for a sample");
      }
    }
  }

  /** Refuses a file that cannot be written, or that is one of the command's other files. */
  static void check(Path path, List<Path> inUse) {
    AtomicFiles.checkWritable(path);
    // Standard input may be redirected from a file.
    if (inUse.stream()
        .map(other -> other.toString().equals("-") ? Path.of("/dev/stdin") : other)
        .anyMatch(other -> isSameFile(path, other))) {
      throw new InputException(
          "cannot write " + path + ": this command needs that file for something else");
    }
  }

  boolean isFile() {
    return !path.equals(STANDARD_OUTPUT);
  }

  void writeText(AtomicFiles.Content<Writer> content) {
    if (isFile()) {
      writeFile(file -> AtomicFiles.writeText(file, content));
      return;
    }
    streams.messages().release();
    try {
      content.writeTo(streams.out());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Writes a file whose text takes long to make. It is gathered in a file without a name first, so
   * that no draft is left behind if the process is stopped meanwhile.
   */
  void writeSlowly(AtomicFiles.Content<Writer> content) {
    try (FileChannel spool =
        FileChannel.open(
            Files.createTempFile("mil", ".tmp"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      Writer text =
          new BufferedWriter(
              new OutputStreamWriter(Channels.newOutputStream(spool), StandardCharsets.UTF_8));
      content.writeTo(text);
      text.flush();
      InputStream gathered = Channels.newInputStream(spool.position(0));
      writeFile(file -> AtomicFiles.write(file, gathered::transferTo));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs an atomic write, which Ctrl-C lets finish so that no draft file is left behind. */
  void writeFile(Consumer<Path> write) {
    CountDownLatch done = new CountDownLatch(1);
    Runnable waitForTheWrite =
        () -> {
          if (!Uninterruptibles.awaitUninterruptibly(done, GRACE)) {
            streams.messages().error("stopped before " + path + " was written");
          }
        };
    Runtime.getRuntime().addShutdownHook(new Thread(waitForTheWrite));
    try {
      write.accept(path);
    } finally {
      done.countDown();
    }
  }

  private boolean liesIn(Path folder) {
    try {
      Path place = Files.isRegularFile(path) ? path : path.toAbsolutePath().getParent();
      return Files.isDirectory(folder)
          && place != null
          && place.toRealPath().startsWith(folder.toRealPath());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isSameFile(Path a, Path b) {
    try {
      return Files.isSameFile(a.toAbsolutePath().normalize(), b.toAbsolutePath().normalize())
          && (Files.isRegularFile(a) || !Files.exists(a));
    } catch (IOException e) {
      // One of them does not exist, and their names differ.
      return false;
    }
  }
}
