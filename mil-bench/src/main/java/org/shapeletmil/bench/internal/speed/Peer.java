package org.shapeletmil.bench.internal.speed;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.shapeletmil.api.InputException;
import org.shapeletmil.bench.SpeedBenchmark;

/**
 * Another tool, run through the system's shell, that prints its own timing as JSON.
 *
 * @param command the command line as the user typed it
 */
public record Peer(String command) {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int MOST_OUTPUT_BYTES = 16 << 20;

  /**
   * Runs the command once and returns the last timing that it printed.
   *
   * @throws InputException if it fails or prints none
   */
  public SpeedBenchmark.Timing run(int threads) {
    String output = "\n" + execute(threads);
    for (int at = output.lastIndexOf("\n{"); at >= 0; at = output.lastIndexOf("\n{", at - 1)) {
      JsonNode json = parse(output.substring(at));
      if (json.has("fitSeconds")) {
        return new SpeedBenchmark.Timing(
            number(json, "accuracy"), number(json, "fitSeconds"), number(json, "predictSeconds"));
      }
    }
    throw refusal("printed no JSON object with accuracy, fitSeconds and predictSeconds");
  }

  private String execute(int threads) {
    boolean windows = System.getProperty("os.name", "").startsWith("Windows");
    ProcessBuilder builder =
        new ProcessBuilder(windows ? List.of("cmd", "/c", command) : List.of("sh", "-c", command))
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("MIL_THREADS", Integer.toString(threads));
    try {
      return outputOf(builder.start());
    } catch (IOException e) {
      throw refusal("cannot be run: " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for the peer", e);
    }
  }

  private String outputOf(Process process) throws IOException, InterruptedException {
    try (InputStream output = process.getInputStream()) {
      process.getOutputStream().close();
      byte[] bytes = output.readNBytes(MOST_OUTPUT_BYTES);
      if (bytes.length == MOST_OUTPUT_BYTES) {
        throw refusal("printed more than 16 MB");
      }
      int status = process.waitFor();
      if (status != 0) {
        throw refusal("ended with status " + status);
      }
      return new String(bytes, StandardCharsets.UTF_8);
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
  }

  private static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException e) {
      return MissingNode.getInstance();
    }
  }

  private double number(JsonNode json, String key) {
    JsonNode value = json.path(key);
    if (!value.isNumber() || value.asDouble() < 0 || !Double.isFinite(value.asDouble())) {
      throw refusal("must print " + key + " as a number that is not negative");
    }
    return value.asDouble();
  }

  private InputException refusal(String problem) {
    return new InputException("the peer '" + command + "' " + problem);
  }
}
