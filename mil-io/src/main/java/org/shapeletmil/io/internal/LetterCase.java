package org.shapeletmil.io.internal;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.read.ReadOptions;

/**
 * Settles the case of strings. In DNA and proteins it only marks repeats or the tool that wrote
 * them, so they are brought to one case; any other text keeps its own.
 */
public final class LetterCase {
  /** The option of every format that holds strings. */
  public static final Option KEEP =
      new Option("keep-case", "false", "tell a from A in DNA and proteins");

  private static final String UPPER = "upper";
  private static final String LOWER = "lower";
  private static final String KEPT = "kept";

  /** Masked stretches are long; case that changes more often than this carries meaning. */
  private static final int LETTERS_FOR_A_CHANGE = 8;

  /** The share of letters that an alphabet must cover; the rest are codes for the unknown. */
  private static final double COVER = 0.97;

  private final long[] counts = new long[26];
  private long length;
  private long changes;
  private boolean upper;
  private boolean lower;
  private boolean gaps;

  private LetterCase(Dataset data) {
    for (Sample sample : data.samples()) {
      String text = ((Sequence) sample).text();
      for (int i = 0; i < text.length(); i++) {
        char letter = text.charAt(i);
        upper |= Character.isUpperCase(letter);
        gaps |= letter == '-' || letter == '.';
        lower |= Character.isLowerCase(letter);
        length += "-.*".indexOf(letter) < 0 ? 1 : 0;
        changes +=
            i > 0 && Character.isLowerCase(letter) != Character.isLowerCase(text.charAt(i - 1))
                ? 1
                : 0;
        int index = Character.toUpperCase(letter) - 'A';
        if (index >= 0 && index < counts.length) {
          counts[index]++;
        }
      }
    }
  }

  /**
   * Returns strings in the case of the model's training data, or else in one that suits them.
   *
   * @param keep whether the user asked to keep the case
   * @param biological whether the format holds only DNA and proteins
   */
  public static Dataset settle(
      Dataset data, boolean keep, boolean biological, Consumer<String> notes, ReadOptions options) {
    LetterCase letters = new LetterCase(data);
    Dataset cased = letters.inOneCase(data, keep, biological, notes, options);
    Optional<String> bases =
        options.expectedSchema().flatMap(model -> Remembered.BASES.expected(options));
    if (!letters.areNucleotides()) {
      return cased;
    }
    Optional<String> own =
        Nucleotides.spelling(letters.present("T") > 0, letters.present("U") > 0, letters.gaps);
    if (bases.isEmpty()) {
      return own.map(spelling -> Remembered.BASES.record(cased, spelling)).orElse(cased);
    }
    Dataset spelled = own.equals(bases) ? cased : map(cased, Nucleotides.to(bases.get()));
    if (!spelled.samples().equals(cased.samples())) {
      notes.accept("U, T and gaps spelled as in the model's training data");
    }
    return Remembered.BASES.record(spelled, bases.get());
  }

  private Dataset inOneCase(
      Dataset data, boolean keep, boolean biological, Consumer<String> notes, ReadOptions options) {
    Optional<String> wanted = keep ? Optional.of(KEPT) : Remembered.CASE.expected(options);
    // A model with no record was trained on strings that only their format could fold.
    boolean foldable = biological || (options.expectedSchema().isEmpty() && areBiological());
    boolean mixed = upper && lower;
    if (wanted.isEmpty() && !foldable && !mixed) {
      return data;
    }
    String settled = wanted.orElse(!foldable ? KEPT : lower && !mixed ? LOWER : UPPER);
    if (settled.equals(UPPER) ? !lower : !settled.equals(LOWER) || !upper) {
      return Remembered.CASE.record(data, settled);
    }
    notes.accept((mixed ? "mixed" : lower ? LOWER : UPPER) + " case read as " + settled + " case");
    return Remembered.CASE.record(
        map(
            data,
            text ->
                settled.equals(UPPER)
                    ? text.toUpperCase(Locale.ROOT)
                    : text.toLowerCase(Locale.ROOT)),
        settled);
  }

  private boolean areBiological() {
    boolean nucleotides = areNucleotides() && present("ACG") == 3 && present("TU") > 0;
    String aminoAcids = "ACDEFGHIKLMNPQRSTVWY";
    boolean proteins = covers(aminoAcids + "X") && present(aminoAcids) == aminoAcids.length();
    return (nucleotides || proteins) && changes * LETTERS_FOR_A_CHANGE <= length;
  }

  private boolean areNucleotides() {
    return covers("ACGTUN");
  }

  private boolean covers(String alphabet) {
    return alphabet.chars().mapToLong(letter -> counts[letter - 'A']).sum() >= COVER * length;
  }

  private long present(String alphabet) {
    return alphabet.chars().filter(letter -> counts[letter - 'A'] > 0).count();
  }

  private static Dataset map(Dataset data, UnaryOperator<String> change) {
    return data.withSamples(
        row -> new Sequence(change.apply(((Sequence) data.sample(row)).text())));
  }
}
