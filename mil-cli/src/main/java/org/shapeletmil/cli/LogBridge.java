package org.shapeletmil.cli;

import java.util.List;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** Turns log records into messages until it is closed: all warnings, and our own notes. */
final class LogBridge extends Handler {
  private final Logger root = Logger.getLogger("");
  private final List<Handler> replaced = List.of(root.getHandlers());
  private final Formatter formatter = new SimpleFormatter();
  private final Messages messages;

  LogBridge(Messages messages) {
    this.messages = messages;
    replaced.forEach(root::removeHandler);
    root.addHandler(this);
  }

  @Override
  public void publish(LogRecord log) {
    if (log.getLevel().intValue() >= Level.WARNING.intValue()) {
      messages.onWarning(formatter.formatMessage(log));
    } else if (String.valueOf(log.getLoggerName()).startsWith("org.shapeletmil")
        && !isAdviceOnSimd(log)) {
      messages.note(formatter.formatMessage(log));
    }
  }

  /** For a small job the launcher leaves SIMD off on purpose. */
  private static boolean isAdviceOnSimd(LogRecord log) {
    return Boolean.getBoolean("mil.small")
        && log.getLoggerName().startsWith("org.shapeletmil.kernels.");
  }

  @Override
  public void flush() {
    // Messages flushes each line.
  }

  @Override
  public void close() {
    root.removeHandler(this);
    replaced.forEach(root::addHandler);
  }
}
