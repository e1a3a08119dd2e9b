package org.shapeletmil.io.internal.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Numbers;

/** Which instances or steps of padded samples are real, as a mask or a list of lengths says. */
final class Padding {
  private Padding() {}

  /** Returns each sample's real positions; nothing if the file does not say. */
  static Optional<List<int[]>> of(Roles roles, int samples, int positions) throws IOException {
    Optional<Variable> mask =
        roles.use(
            Roles.Role.MASK,
            one ->
                one.count() == (long) samples * positions
                    && (samples == 1 || one.shape()[0] == samples));
    if (mask.isPresent()) {
      return Optional.of(masked(mask.get(), samples, positions));
    }
    Optional<Variable> lengths = roles.use(Roles.Role.LENGTHS, one -> one.isListOf(samples));
    if (lengths.isEmpty()) {
      return Optional.empty();
    }
    List<int[]> real = new ArrayList<>();
    for (double length : lengths.get().flat()) {
      if (!(length >= 1 && length <= positions && length % 1 == 0)) {
        throw new InputException(
            "%s gives sample %s the length %s, where 1 to %s fit"
                .formatted(
                    lengths.get().describe(), real.size() + 1, Numbers.format(length), positions));
      }
      real.add(IntStream.range(0, (int) length).toArray());
    }
    return Optional.of(real);
  }

  /** A mask of the padding would leave the longest sample empty, and is found out by that. */
  private static List<int[]> masked(Variable mask, int samples, int positions) throws IOException {
    double[] flags = mask.flat();
    List<int[]> real = new ArrayList<>();
    for (int s = 0; s < samples; s++) {
      int first = s * positions;
      real.add(IntStream.range(0, positions).filter(p -> flags[first + p] == 1).toArray());
      if (real.get(s).length == 0
          || Arrays.stream(flags, first, first + positions)
              .anyMatch(flag -> flag != 0 && flag != 1)) {
        throw Errors.refusal(
            "%s %s sample %s"
                .formatted(
                    mask.describe(),
                    real.get(s).length == 0 ? "keeps nothing of" : "has more than 0 and 1 for",
                    s + 1),
            "save a mask that is 1 or true for what is real, or give the array another name");
      }
    }
    return real;
  }
}
