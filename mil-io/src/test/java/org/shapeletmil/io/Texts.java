package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Numbers;

/** Reads and writes small files for tests, and shows data sets in one line. */
final class Texts {
  private Texts() {}

  static ReadOptions.Builder options() {
    return ReadOptions.builder();
  }

  static ReadOptions.Builder forModelOf(String training) {
    Dataset data = read(training);
    return options().expecting(data.schema(), data.classes());
  }

  static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  @CanIgnoreReturnValue
  static Dataset read(String text) {
    return read(text, options());
  }

  @CanIgnoreReturnValue
  static Dataset read(String text, ReadOptions.Builder options) {
    return read(utf8(text), options);
  }

  @CanIgnoreReturnValue
  static Dataset read(byte[] bytes, ReadOptions.Builder options) {
    return Datasets.read(new ByteArrayInputStream(bytes), "in", options.build());
  }

  static String shown(String text) {
    return show(read(text));
  }

  static String shown(String text, ReadOptions.Builder options) {
    return show(read(text, options));
  }

  /** Returns, for example, "bags 7=yes[1 2|3 4] 3=no[5 6]". Bars part instances or channels. */
  static String show(Dataset data) {
    StringJoiner line = new StringJoiner(" ").add(data.kind().toString());
    for (int row = 0; row < data.size(); row++) {
      line.add(
          data.id(row)
              + (data.isLabelled() ? "=" + data.label(row) : "")
              + "["
              + show(data.sample(row))
              + "]");
    }
    return line.toString();
  }

  private static String show(Sample sample) {
    if (sample instanceof Sequence sequence) {
      return sequence.text();
    }
    Stream<double[]> rows =
        sample instanceof Bag bag
            ? IntStream.range(0, bag.size()).mapToObj(bag::instance)
            : IntStream.range(0, sample.dimension()).mapToObj(((Series) sample)::channel);
    return rows.map(
            row -> Arrays.stream(row).mapToObj(Numbers::format).collect(Collectors.joining(" ")))
        .collect(Collectors.joining("|"));
  }

  static void assertRefused(String text, String... parts) {
    assertRefused(text, options(), parts);
  }

  static void assertRefused(String text, ReadOptions.Builder options, String... parts) {
    assertRefused(utf8(text), options, parts);
  }

  static void assertRefused(byte[] bytes, ReadOptions.Builder options, String... parts) {
    assertThatThrownBy(() -> read(bytes, options))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("in: ")
        .hasMessageNotContaining("\n")
        .hasMessageContainingAll(parts);
  }

  static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(buffer)) {
      out.write(bytes);
    }
    return buffer.toByteArray();
  }
}
