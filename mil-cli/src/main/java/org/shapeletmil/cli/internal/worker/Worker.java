package org.shapeletmil.cli.internal.worker;

import com.google.common.base.Throwables;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;

/**
 * Answers the requests on standard input, one at a time, and ends as soon as that is closed, even
 * in the middle of one. Warnings and progress go before the answer, as frames of their own.
 */
public final class Worker implements ProgressListener {
  private static final long PROGRESS_NANOS = Duration.ofMillis(200).toNanos();

  private final DataOutputStream out;
  private final BlockingQueue<Request> requests = new SynchronousQueue<>();
  private long lastProgress = System.nanoTime();

  private Worker(OutputStream out) {
    this.out = new DataOutputStream(new BufferedOutputStream(out, 1 << 16));
  }

  /**
   * Takes the file for the replies. Without one they go to standard output, which Java itself may
   * print to.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    Locale.setDefault(Locale.ROOT);
    Worker worker =
        new Worker(
            args.length == 0
                ? new FileOutputStream(FileDescriptor.out)
                : new FileOutputStream(args[0]));
    System.setOut(System.err);
    worker.forwardLogs();
    new Thread(worker::read, "requests").start();
    Operations operations = new Operations(worker);
    worker.send(new Reply("ready"));
    while (true) {
      worker.answer(operations, worker.requests.take());
    }
  }

  private void read() {
    DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(new FileInputStream(FileDescriptor.in), 1 << 16));
    try {
      while (true) {
        requests.put(new Request(in));
      }
    } catch (EOFException e) {
      Runtime.getRuntime().halt(0);
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      send(failure(e));
      Runtime.getRuntime().halt(1);
    }
  }

  private void answer(Operations operations, Request request) {
    try {
      send(operations.answer(request));
    } catch (RuntimeException | Error e) {
      send(failure(e));
    }
  }

  private static Reply failure(Throwable thrown) {
    for (Throwable cause : Throwables.getCausalChain(thrown)) {
      if (cause instanceof OutOfMemoryError
          || String.valueOf(cause.getMessage()).contains("-Xmx")) {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return new Reply("memory")
            .text(
                "message",
                cause instanceof InputException
                    ? String.valueOf(cause.getMessage())
                    : "Java ran out of memory with a heap of %s MB; allow more, for example with JAVA_OPTS=-Xmx%sg in the environment"
                        .formatted(megabytes, megabytes / 512 + 1));
      }
      if (cause instanceof InputException) {
        return new Reply("refusal").text("message", String.valueOf(cause.getMessage()));
      }
    }
    return new Reply("failure").text("message", Throwables.getStackTraceAsString(thrown));
  }

  private synchronized void send(Reply reply) {
    try {
      reply.writeTo(out);
    } catch (IOException e) {
      // Nobody is listening any more.
      Runtime.getRuntime().halt(1);
    }
  }

  @Override
  public synchronized void onProgress(String stage, int done, int total) {
    if (System.nanoTime() - lastProgress > PROGRESS_NANOS) {
      lastProgress = System.nanoTime();
      send(new Reply("progress").text("message", stage + " " + done + "/" + total));
    }
  }

  @Override
  public void onWarning(String message) {
    send(new Reply("warning").text("message", message));
  }

  private void forwardLogs() {
    LogManager.getLogManager().reset();
    Logger.getLogger("")
        .addHandler(
            new StreamHandler() {
              @Override
              public synchronized void publish(LogRecord log) {
                if (log.getLevel().intValue() >= Level.WARNING.intValue()) {
                  onWarning(getFormatter().formatMessage(log));
                }
              }
            });
  }
}
