package org.shapeletmil.boost.internal.recipe;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.instance.SparseInstances;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.views.ViewPlan;
import org.shapeletmil.boost.internal.views.ViewedBags;

/**
 * Draws only among the substrings that hold a word which, by a {@link Screen}, many more of a
 * class's strings have than of the others. A word is a substring's letters at a few random
 * positions, so that it survives changes elsewhere (random projection; Buhler and Tompa 2002). It
 * has enough letters to be rare by chance, however long the strings are.
 *
 * @param among draws the candidates from those substrings
 */
record TellingWords(Draw.Reduced among) implements Draw {
  private static final int WORDS_PER_CLASS = 8;

  /** Words are hashed to so many keys for each substring of a string, so that few share one. */
  private static final int ROOM = 32;

  /** Keys beyond these are left out: very long strings are screened by a part of all words. */
  private static final int MOST_KEYS = 1 << 20;

  /** A string holds a given word by chance at odds between about these. */
  private static final double COMMONEST = 0.3;

  private static final double RAREST = 0.01;

  /** A word that fills a string, as in a repeat, gives only its first substrings. */
  private static final int MOST_PER_STRING = 32;

  private static final int PROBES = 2000;

  /** Returns what the draw holds for strings of some mean length, on two strands. */
  static double bytes(int classes, double length) {
    return Screen.bytes(classes, Math.min(MOST_KEYS, 2 * ROOM * length));
  }

  @Override
  public List<Instance> candidates(
      ViewPlan plan, ViewedBags bags, int count, long seed, TrainingContext context) {
    int[] classOf = bags.labels().classOf();
    int[] classes = bags.classes();
    Words words = Words.choose(bags, new Random(seed));
    int keys = Math.min(MOST_KEYS, words.room());
    Screen screen = new Screen(classOf, classes, keys);
    BitSet found = new BitSet(keys);
    for (int row = 0; row < classOf.length; row++) {
      found.clear();
      Arrays.stream(words.keys(bags.all().get(row))).filter(key -> key < keys).forEach(found::set);
      for (int key = found.nextSetBit(0); key >= 0; key = found.nextSetBit(key + 1)) {
        screen.add(row, key, 1);
      }
    }
    List<int[]> best =
        IntStream.range(0, classes.length).mapToObj(k -> screen.best(k, WORDS_PER_CLASS)).toList();
    List<int[]> sure =
        IntStream.range(0, classes.length)
            .mapToObj(k -> Arrays.stream(best.get(k)).filter(key -> screen.tells(k, key)).toArray())
            .toList();
    // Words that chance explains fit their own rows well, so they must not stand beside true ones.
    List<int[]> chosen = sure.stream().anyMatch(own -> own.length > 0) ? sure : best;
    List<List<Instances>> byClass =
        new ArrayList<>(Collections.nCopies(bags.labels().classes().size(), List.of()));
    for (int k = 0; k < classes.length; k++) {
      byClass.set(
          classes[k], words.holding(chosen.get(k), bags.labels().ofClass(classes[k], bags.all())));
    }
    if (byClass.stream().allMatch(List::isEmpty)) {
      return among.candidates(plan, bags, count, seed, context);
    }
    return among.candidates(plan, byClass, classes, count, seed, context);
  }

  /**
   * The words of one draw.
   *
   * @param positions those of a substring's letters that make its word
   * @param room the number of keys
   */
  private record Words(int[] positions, int room) {
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    static Words choose(ViewedBags bags, Random random) {
      Instances first = bags.all().get(0);
      double size =
          bags.labels().meanSize() * Math.ceil(first.size() / (double) bags.labels().sizes()[0]);
      int length = 1;
      int pairs = 1;
      int equal = 1;
      for (int probe = 0; probe < PROBES; probe++) {
        int[] one = anyLetters(bags.held(), random);
        int[] other = anyLetters(bags.held(), random);
        length = Math.max(length, one.length);
        pairs++;
        equal += one.length > 0 && other.length > 0 && one[0] == other[0] ? 1 : 0;
      }
      double odds = COMMONEST * StrictMath.pow(RAREST / COMMONEST, random.nextDouble());
      double letters = StrictMath.log(size / odds) / StrictMath.log((pairs + 1.0) / equal);
      int count = Ints.constrainToRange((int) Math.round(letters), 1, length);
      // The word lies in the middle, so that its substrings reach over a motif on either side.
      int span = Math.min(length, count + random.nextInt(1 + count / 2));
      List<Integer> positions =
          new ArrayList<>(
              IntStream.range((length - span) / 2, (length + span) / 2).boxed().toList());
      Collections.shuffle(positions, random);
      return new Words(Ints.toArray(positions.subList(0, count)), (int) (ROOM * size));
    }

    private static int[] anyLetters(List<Instances> bags, Random random) {
      Instances bag = bags.get(random.nextInt(bags.size()));
      return letters(bag.get(random.nextInt(bag.size())));
    }

    /** Returns a number for each letter, which is a coordinate that is not 0 in a vector. */
    private static int[] letters(Instance instance) {
      if (instance instanceof Instance.Text text) {
        return text.text().codePoints().toArray();
      }
      double[] values = instance.toArray();
      return IntStream.range(0, values.length).filter(j -> values[j] != 0).toArray();
    }

    /** Returns the bags that have any of some words, each with only those instances. */
    List<Instances> holding(int[] wanted, List<Instances> bags) {
      List<Instances> holding = new ArrayList<>();
      for (Instances bag : wanted.length == 0 ? List.<Instances>of() : bags) {
        int[] own = keys(bag);
        List<Instance> kept =
            IntStream.range(0, own.length)
                .filter(i -> Ints.contains(wanted, own[i]))
                .limit(MOST_PER_STRING)
                .mapToObj(bag::get)
                .toList();
        if (!kept.isEmpty()) {
          holding.add(Instances.of(kept));
        }
      }
      return holding;
    }

    /** Returns the key of each instance's word. */
    int[] keys(Instances bag) {
      int[] keys = new int[bag.size()];
      for (int i = 0; i < keys.length; i++) {
        if (bag instanceof SparseInstances sparse) {
          keys[i] = key(sparse.indices(), sparse.starts()[i], sparse.starts()[i + 1]);
        } else {
          int[] letters = letters(bag.get(i));
          keys[i] = key(letters, 0, letters.length);
        }
      }
      return keys;
    }

    private int key(int[] letters, int from, int to) {
      long hash = 0;
      for (int position : positions) {
        hash = (hash + (from + position < to ? letters[from + position] : -1)) * MIXER;
        hash ^= hash >>> Integer.SIZE;
      }
      return (int) ((hash >>> 1) % room);
    }
  }
}
