package org.shapeletmil.timeseries.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import com.google.common.math.IntMath;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Numbers the gapped words: some letters within a short stretch, the first at its start. Saved
 * models depend on these numbers, so they must never change.
 */
final class Vocabulary {
  /** The groups for DNA, in an order that reverses to their complements. */
  static final List<String> BASES = List.of("A", "C", "G", "T");

  /** Stands for a letter of no group, and for a word with such a letter. */
  static final int NONE = -1;

  private static final int LONGEST = 16;
  private static final int MOST_SHAPES = 256;
  private static final int MOST_WORDS = 1 << 20;

  /** Words over an open alphabet share 2 to the power of this many numbers. */
  private static final int HASH_BITS = 14;

  /** Words of many lengths are more, and share more numbers. */
  private static final int PREFIX_HASH_BITS = 16;

  private static final long HASH_FACTOR = 0x9E3779B97F4A7C15L;

  private final int[][] shapes;
  private final int groups;
  private final int[] groupOf = new int[128];

  /** By shape and spelling; empty if words are hashed. */
  private final int[] numbers;

  private final int size;
  private final int hashBits;

  /**
   * Numbers the words of {@code letters} letters within {@code length}.
   *
   * @param prefixes whether a word's beginnings are words too
   * @param groups letters that count as one, in either case; if empty, each stands for itself
   * @param strands whether a word and its reverse complement share a number
   */
  Vocabulary(int length, int letters, boolean prefixes, List<String> groups, Strands strands) {
    checkArgument(
        !prefixes || (groups.isEmpty() && letters == length),
        "prefixes need as many letters as length, and no groups");
    hashBits = prefixes ? PREFIX_HASH_BITS : HASH_BITS;
    checkArgument(
        letters >= 1 && letters <= length && length <= LONGEST,
        "letters must be at least 1 and at most length, and length at most %s",
        LONGEST);
    checkArgument(
        strands == Strands.ONE || groups.equals(BASES), "both strands need groups=A+C+G+T");
    List<Integer> masks =
        IntStream.range(0, 1 << length)
            .filter(
                mask ->
                    mask % 2 == 1
                        && (prefixes
                            ? (mask & (mask + 1)) == 0
                            : Integer.bitCount(mask) == letters))
            .boxed()
            .toList();
    checkArgument(
        masks.size() <= MOST_SHAPES
            && masks.size() * Math.pow(groups.size(), letters) <= MOST_WORDS,
        "there are too many such words; lower length or letters, or use fewer groups");
    shapes =
        masks.stream()
            .map(mask -> BitSet.valueOf(new long[] {mask}).stream().toArray())
            .toArray(int[][]::new);
    this.groups = groups.size();
    enter(groups);
    int spellings = IntMath.pow(groups.size(), letters);
    numbers = new int[shapes.length * spellings];
    int next = 0;
    for (int word = 0; word < numbers.length; word++) {
      int twin =
          strands == Strands.ONE
              ? word
              : masks.indexOf(mirror(masks.get(word / spellings))) * spellings
                  + reverseComplement(word % spellings, letters);
      numbers[word] = twin < word ? numbers[twin] : next++;
    }
    size = groups.isEmpty() ? 1 << hashBits : next;
  }

  private void enter(List<String> groups) {
    Arrays.fill(groupOf, NONE);
    for (int g = 0; g < groups.size(); g++) {
      checkArgument(!groups.get(g).isEmpty(), "a group is empty");
      for (char letter : Ascii.toUpperCase(groups.get(g)).toCharArray()) {
        checkArgument(letter < groupOf.length, "groups must be of ASCII letters");
        checkArgument(groupOf[letter] == NONE, "%s is in the groups twice", letter);
        groupOf[letter] = g;
        groupOf[Ascii.toLowerCase(letter)] = g;
      }
    }
  }

  private static int mirror(int mask) {
    return Integer.reverse(mask) >>> Integer.numberOfLeadingZeros(mask);
  }

  private static int reverseComplement(int spelling, int letters) {
    int twin = 0;
    for (int j = 0, rest = spelling; j < letters; j++, rest /= 4) {
      twin = 4 * twin + 3 - rest % 4;
    }
    return twin;
  }

  /** Returns how many numbers there are. */
  int size() {
    return size;
  }

  /** Returns the ways to place the gaps, each as the offsets of its letters. */
  int[][] shapes() {
    return shapes;
  }

  /** Returns letters as {@link #number} reads them. */
  int[] encode(int[] letters) {
    return groups == 0
        ? letters
        : Arrays.stream(letters).map(c -> c < groupOf.length ? groupOf[c] : NONE).toArray();
  }

  /** Returns the number of the word of a shape that starts at a position, or {@link #NONE}. */
  int number(int[] codes, int position, int shape) {
    int[] offsets = shapes[shape];
    if (position + offsets[offsets.length - 1] >= codes.length) {
      return NONE;
    }
    long factor = groups == 0 ? HASH_FACTOR : groups;
    long word = shape;
    int signs = 0;
    for (int offset : offsets) {
      word = word * factor + codes[position + offset];
      signs |= codes[position + offset];
    }
    if (groups == 0) {
      return (int) (((word ^ (word >>> Integer.SIZE)) * HASH_FACTOR) >>> (Long.SIZE - hashBits));
    }
    return signs < 0 ? NONE : numbers[(int) word];
  }
}
