package org.shapeletmil.cli;

import java.io.BufferedWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.shapeletmil.cli.internal.Json;

/**
 * The standard streams of one run, in UTF-8.
 *
 * @param out for results; unlike other print writers it throws {@link Closed} when a write fails
 * @param messages for everything else
 */
record Streams(InputStream in, PrintWriter out, Messages messages) {

  Streams(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
    this(in, writer(new Unforgiving(out)), new Messages(writer(err), terminal, System::nanoTime));
  }

  /** Ends the progress display, and prints a result as one line of JSON or for people. */
  void printResult(boolean json, Object result, Consumer<PrintWriter> forPeople) {
    messages.release();
    if (json) {
      out.println(Json.text(result));
    } else {
      forPeople.accept(out);
    }
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)));
  }

  /** Standard output takes no more: its reader has gone, or its disk is full. */
  static final class Closed extends RuntimeException {
    private Closed(IOException cause) {
      super(cause.getMessage(), cause);
    }
  }

  private static final class Unforgiving extends FilterOutputStream {
    Unforgiving(OutputStream stream) {
      super(stream);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      try {
        out.write(bytes, offset, length);
      } catch (IOException e) {
        throw new Closed(e);
      }
    }
  }
}
