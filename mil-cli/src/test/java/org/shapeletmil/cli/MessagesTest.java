package org.shapeletmil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class MessagesTest {
  private final StringWriter err = new StringWriter();
  private final AtomicLong clock = new AtomicLong();

  @Test
  void aTerminalGetsABarThatIsErasedAtTheEnd() {
    Messages messages = messages(true);
    messages.note("read it");
    messages.onProgress("boosting", 0, 4);
    clock.addAndGet(Duration.ofSeconds(1).toNanos());
    messages.onProgress("boosting", 1, 4);
    messages.release();
    String bar = "[######------------------] boosting 1/4";
    assertThat(err)
        .hasToString(
            "mil: read it"
                + System.lineSeparator()
                + "\r"
                + bar
                + "\r"
                + " ".repeat(bar.length())
                + "\r");
  }

  @Test
  void aLogFileGetsAPlainLineNowAndThen() {
    Messages messages = messages(false);
    for (int second = 0; second < 40; second++) {
      messages.onProgress("boosting", second, 40);
      clock.addAndGet(Duration.ofSeconds(1).toNanos());
    }
    assertThat(err.toString().lines())
        .containsExactly("mil: boosting 15/40", "mil: boosting 30/40");
  }

  @Test
  void logsBecomeOneLineEachAndComeOnce() {
    Messages messages = messages(false);
    LogBridge bridge = new LogBridge(messages);
    try {
      System.Logger ours = System.getLogger("org.shapeletmil.test");
      ours.log(System.Logger.Level.WARNING, "two\n{0}", "lines\u001b");
      ours.log(System.Logger.Level.WARNING, "two\n{0}", "lines\u001b");
      System.getLogger("another.library").log(System.Logger.Level.INFO, "chatter");
    } finally {
      bridge.close();
    }
    messages.release();
    assertThat(err.toString().lines()).containsExactly("mil: warning: two lines ");
  }

  @Test
  void runningOutOfMemoryOnAnyThreadGetsARemedy() {
    int status =
        new Failures(messages(false)).report(new IllegalStateException(new OutOfMemoryError()));
    assertThat(status).isEqualTo(1);
    assertThat(err.toString()).hasLineCount(1).contains("out of memory", "JAVA_OPTS=-Xmx");
  }

  @Test
  void standardOutputThatTakesNothingIsAFailure() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    int status =
        new MilCommand(new Streams(InputStream.nullInputStream(), closed, said, false))
            .run("generate", "cbf");
    assertThat(status).isEqualTo(1);
    assertThat(said.toString(StandardCharsets.UTF_8))
        .hasLineCount(1)
        .contains("cannot write to standard output");
  }

  private Messages messages(boolean terminal) {
    return new Messages(new PrintWriter(err), terminal, clock::get);
  }
}
