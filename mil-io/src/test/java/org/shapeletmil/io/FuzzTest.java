package org.shapeletmil.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Damaged files give a result or an input error. The damage is seeded, and so always the same. */
class FuzzTest {
  private static final int INPUTS = Integer.getInteger("mil.fuzzInputs", 400);

  private static final ImmutableList<String> TOKENS =
      ImmutableList.of(
          "",
          "0",
          "-1",
          "2147483647",
          "1e400",
          "NaN",
          "\"",
          "'",
          ",",
          ":",
          "\n",
          "[]",
          "{}",
          "\0\0\0\0",
          "\u00ff\u00ff\u00ff\u007f");

  @TempDir private Path scratch;

  @ParameterizedTest
  @EnumSource
  void damageGivesAResultOrAnInputError(FuzzTarget target) throws IOException {
    List<byte[]> seeds = target.seeds();
    SplittableRandom random = new SplittableRandom(1);
    int results = 0;
    for (int i = 0; i < INPUTS; i++) {
      byte[] input = damaged(seeds.get(i % seeds.size()), random);
      try {
        results += target.accepts(input, scratch) ? 1 : 0;
      } catch (RuntimeException e) {
        throw new AssertionError("on the input " + Base64.getEncoder().encodeToString(input), e);
      }
    }
    assertThat(results).as("inputs that gave a result").isBetween(1, INPUTS - 1);
  }

  private static byte[] damaged(byte[] seed, SplittableRandom random) {
    StringBuilder bytes = new StringBuilder(new String(seed, ISO_8859_1));
    for (int edits = random.nextInt(1, 4); edits > 0 && bytes.length() > 1; edits--) {
      int at = random.nextInt(1, bytes.length());
      int end = Math.min(bytes.length(), at + random.nextInt(1, 9));
      String token = TOKENS.get(random.nextInt(TOKENS.size()));
      switch (random.nextInt(6)) {
        case 0 -> bytes.setCharAt(0, (char) random.nextInt(256));
        case 1 -> bytes.setCharAt(at, (char) (bytes.charAt(at) ^ (1 << random.nextInt(8))));
        case 2 -> bytes.replace(at, at + token.length(), token);
        case 3 -> bytes.replace(at, end, token);
        case 4 -> bytes.insert(at, bytes.substring(at, end));
        default -> bytes.setLength(random.nextBoolean() ? at : bytes.length());
      }
    }
    return bytes.toString().getBytes(ISO_8859_1);
  }
}
