package org.shapeletmil.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.LongSupplier;
import org.shapeletmil.api.ProgressListener;

/**
 * Standard error: one line for each note, warning or error, and a progress bar on a terminal.
 *
 * <p>Notes and warnings wait until the command has run for a while or has succeeded, so that bad
 * input gets its one line and nothing else.
 */
final class Messages implements ProgressListener {
  private static final long BAR_DELAY = Duration.ofMillis(300).toNanos();
  private static final long BAR_INTERVAL = Duration.ofMillis(80).toNanos();
  private static final long LOG_INTERVAL = Duration.ofSeconds(15).toNanos();
  private static final int BAR_WIDTH = 24;

  /** A line that wrapped could not be drawn over. */
  private static final int LINE_WIDTH = 78;

  private final PrintWriter err;
  private final boolean terminal;
  private final LongSupplier nanoClock;
  private final Set<String> seen = new HashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<String> held = new ArrayList<>();
  private boolean holding = true;
  private OptionalLong nextProgress = OptionalLong.empty();
  private int drawn;

  Messages(PrintWriter err, boolean terminal, LongSupplier nanoClock) {
    this.err = err;
    this.terminal = terminal;
    this.nanoClock = nanoClock;
  }

  /** Returns the bare stream, for a command that writes its own progress. */
  PrintWriter writer() {
    return err;
  }

  /** Says something once, however many folds or threads report it. */
  synchronized void note(String message) {
    if (seen.add(message)) {
      held.add(message);
      if (!holding) {
        release();
      }
    }
  }

  /** Says something now, after whatever was held back. */
  synchronized void announce(String message) {
    release();
    print(message);
  }

  /** Says something now, which may explain a later error, and goes on holding back the rest. */
  synchronized void aside(String message) {
    print(message);
  }

  @Override
  public synchronized void onWarning(String message) {
    warnings.add(message);
    note("warning: " + message);
  }

  /** Returns the warnings so far. */
  synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public synchronized void onProgress(String stage, int done, int total) {
    long now = nanoClock.getAsLong();
    if (nextProgress.isEmpty()) {
      nextProgress = OptionalLong.of(now + (terminal ? BAR_DELAY : LOG_INTERVAL));
    }
    if (now - nextProgress.getAsLong() < 0) {
      return;
    }
    nextProgress = OptionalLong.of(now + (terminal ? BAR_INTERVAL : LOG_INTERVAL));
    if (holding) {
      release();
    }
    String text = stage + " " + done + "/" + total;
    if (terminal) {
      int filled =
          (int) Math.min(BAR_WIDTH, (long) BAR_WIDTH * Math.max(0, done) / Math.max(1, total));
      draw("[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + Text.oneLine(text));
    } else {
      print(text);
    }
  }

  /** Removes the progress bar, and prints what was held back and whatever comes later. */
  synchronized void release() {
    holding = false;
    erase();
    held.forEach(this::print);
    held.clear();
  }

  /** Prints an error in place of what was held back. */
  synchronized void error(String message) {
    held.clear();
    erase();
    print(message);
  }

  private void print(String message) {
    err.println("mil: " + Text.oneLine(message));
    err.flush();
  }

  private void draw(String text) {
    String line = text.substring(0, Math.min(LINE_WIDTH, text.length()));
    err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
    err.flush();
    drawn = line.length();
  }

  private void erase() {
    if (drawn > 0) {
      err.print("\r" + " ".repeat(drawn) + "\r");
      err.flush();
      drawn = 0;
    }
  }
}
