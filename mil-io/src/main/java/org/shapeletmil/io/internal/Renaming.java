package org.shapeletmil.io.internal;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * Puts a finished draft in its place. On Windows that fails for as long as a virus scanner or an
 * indexer holds either file, so it is tried for about two and a half seconds.
 *
 * @param pause waits between attempts
 */
record Renaming(Consumer<Duration> pause) {
  static final Renaming PATIENT = new Renaming(Uninterruptibles::sleepUninterruptibly);

  private static final Duration FIRST_PAUSE = Duration.ofMillis(10);
  private static final int RETRIES = 8;

  /** Renames the draft, or leaves it where it is and says so: it may have cost hours. */
  void rename(Path draft, Path target) throws IOException {
    for (int retry = 0; ; retry++) {
      try {
        Files.move(draft, target, ATOMIC_MOVE);
        return;
      } catch (IOException e) {
        if (Files.notExists(draft)) {
          throw e;
        }
        if (retry == RETRIES) {
          throw new IOException(
              Errors.describe(e) + "; the new content is complete and kept in " + draft, e);
        }
        pause.accept(FIRST_PAUSE.multipliedBy(1L << retry));
      }
    }
  }
}
