package org.shapeletmil.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;

/** What every {@link DataReader} must do. Extend it in a JUnit 5 test. */
public abstract class DataReaderContract {
  private static final int MUTATIONS = 400;
  private static final byte[] SYNTAX =
      "0159-+.e,;:\t \n\"'\\(){}@%#>?".getBytes(StandardCharsets.UTF_8);

  /** Creates the contract. */
  protected DataReaderContract() {}

  /** Returns the reader under test. */
  protected abstract DataReader reader();

  /** Returns a small file in the reader's format; UTF-8 if it is text. */
  protected abstract byte[] example();

  /** Returns the data that the example holds. */
  protected abstract Dataset expected();

  /** Returns the files beside the example that the reader needs, by their extensions. */
  protected Map<String, byte[]> siblings() {
    return Map.of();
  }

  /** Returns whether the reader is meant to claim plain tables. */
  protected boolean claimsTables() {
    return false;
  }

  /** Asserts that two data sets have the same samples, ids, labels, targets and weights. */
  public static void assertSameData(Dataset actual, Dataset expected) {
    assertThat(actual.samples()).isEqualTo(expected.samples());
    assertThat(actual.task()).isEqualTo(expected.task());
    assertThat(actual.classes()).isEqualTo(expected.classes());
    for (int row = 0; row < expected.size(); row++) {
      assertThat(actual.id(row)).isEqualTo(expected.id(row));
      assertThat(actual.weight(row)).isEqualTo(expected.weight(row));
      if (expected.task() != Task.CLASSIFICATION) {
        assertThat(Double.valueOf(actual.target(row)))
            .isEqualTo(Double.valueOf(expected.target(row)));
        assertThat(actual.event(row)).isEqualTo(expected.event(row));
      }
      if (expected.isLabelled()) {
        assertThat(actual.label(row)).isEqualTo(expected.label(row));
      }
    }
  }

  @Test
  void recognizesItsExample() throws IOException {
    assertThat(reader().recognizes(new Memory(example(), siblings()))).isTrue();
  }

  @Test
  void leavesTablesToTheTableReader() throws IOException {
    byte[] table = "1,0.5,0.25\n2,1.5,1.25\n".getBytes(StandardCharsets.UTF_8);
    assertThat(reader().recognizes(new Memory(table, Map.of()))).isEqualTo(claimsTables());
  }

  @Test
  void readsItsExampleOnSeveralThreadsAtOnce() {
    DataReader reader = reader();
    IntStream.range(0, 8)
        .parallel()
        .forEach(run -> assertSameData(read(reader, example()), expected()));
  }

  @Test
  void refusesAnEmptyFile() {
    assertThatThrownBy(() -> read(reader(), new byte[0])).isInstanceOf(InputException.class);
  }

  @Test
  @Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void damagedFilesGiveDataOrAnInputError() {
    DataReader reader = reader();
    byte[] example = example();
    for (int seed = 0; seed < MUTATIONS; seed++) {
      byte[] damaged = mutate(example, new SplittableRandom(seed));
      Throwable failure = catchThrowable(() -> read(reader, damaged));
      if (failure != null) {
        assertThat(failure)
            .as("seed %d: %s", seed, new String(damaged, StandardCharsets.UTF_8))
            .isInstanceOf(InputException.class);
      }
    }
  }

  /** Reads as the framework does, which reports an {@link IOException} as bad input. */
  @CanIgnoreReturnValue
  private Dataset read(DataReader reader, byte[] content) {
    try {
      Memory source = new Memory(content, siblings());
      reader.recognizes(source);
      return reader.read(source, ReadOptions.defaults());
    } catch (IOException e) {
      throw new InputException("unreadable", e);
    }
  }

  /** Overwrites a byte, or drops or repeats a stretch, up to three times. */
  private static byte[] mutate(byte[] original, SplittableRandom random) {
    byte[] bytes = original.clone();
    for (int edits = 1 + random.nextInt(3); edits > 0 && bytes.length > 0; edits--) {
      int at = random.nextInt(bytes.length);
      switch (random.nextInt(4)) {
        case 0 -> bytes[at] = (byte) random.nextInt(256);
        case 1 -> bytes[at] = SYNTAX[random.nextInt(SYNTAX.length)];
        default -> {
          int resume = random.nextInt(Math.max(0, at - 20), Math.min(bytes.length, at + 20) + 1);
          int rest = random.nextInt(8) == 0 ? 0 : bytes.length - resume;
          byte[] spliced = Arrays.copyOf(bytes, at + rest);
          System.arraycopy(bytes, resume, spliced, at, rest);
          bytes = spliced;
        }
      }
    }
    return bytes;
  }

  private record Memory(byte[] content, Map<String, byte[]> siblings) implements DataSource {
    @Override
    public String name() {
      return "example.data";
    }

    @Override
    public String head() {
      return new String(content, StandardCharsets.UTF_8);
    }

    @Override
    public InputStream open() {
      return new ByteArrayInputStream(content);
    }

    @Override
    public BufferedReader openText() {
      return new BufferedReader(new InputStreamReader(open(), StandardCharsets.UTF_8));
    }

    @Override
    public Optional<DataSource> sibling(String extension) {
      return Optional.ofNullable(siblings.get(extension)).map(bytes -> new Memory(bytes, Map.of()));
    }
  }
}
