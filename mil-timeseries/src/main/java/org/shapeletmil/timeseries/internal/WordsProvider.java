package org.shapeletmil.timeseries.internal;

import com.google.common.base.Splitter;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.View;
import org.shapeletmil.api.view.ViewFactory;
import org.shapeletmil.api.view.ViewProvider;

/** Registers the view {@code words}. */
public final class WordsProvider implements ViewProvider {
  /** Amino acids that often replace each other, as BLOSUM matrices cluster them. */
  private static final String AMINO_ACIDS = "LVIM+C+A+G+ST+P+FYW+EDNQ+KR+H";

  private static final String NO_GROUPS = "none";

  /** An unknown alphabet, such as that of molecules, has its words of all lengths up to this. */
  private static final int LONGEST = 16;

  @Override
  public String name() {
    return "words";
  }

  @Override
  public String description() {
    return "a string as the gapped words at each position, for the linear kernel";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option("length", "4", "the most positions that a word spans"),
        new Option("letters", "3", "letters in a word; the other positions are gaps"),
        new Option(
            "groups", NO_GROUPS, "letters that count as one, such as ST+KR; others end a word"),
        new Option("prefixes", "false", "count every beginning of a word as a word too"),
        Strands.OPTION);
  }

  @Override
  public ViewFactory create(Options options) {
    int length = options.integer("length");
    int letters = options.integer("letters");
    boolean prefixes = options.flag("prefixes");
    int fewest = prefixes ? 1 : letters;
    Strands strands = Strands.of(options);
    String groups = options.text("groups");
    List<String> ungrouped = strands == Strands.BOTH ? Vocabulary.BASES : List.of();
    Vocabulary vocabulary =
        new Vocabulary(
            length,
            letters,
            prefixes,
            groups.equals(NO_GROUPS) ? ungrouped : Splitter.on('+').splitToList(groups),
            strands);
    return new ViewFactory() {
      @Override
      public DataKind kind() {
        return DataKind.STRINGS;
      }

      @Override
      public ImmutableDoubleArray fit(Dataset training) {
        Lengths.requireFit(fewest, training);
        strands.requireFit(training);
        return ImmutableDoubleArray.of();
      }

      @Override
      public View open(ImmutableDoubleArray statistics) {
        return new WordsView(length, fewest, vocabulary);
      }
    };
  }

  /** Proposes the words that suit the alphabet: for DNA, on one strand and then on both. */
  @Override
  public List<Spec> propose(Dataset training, Request request) {
    if (training.kind() != DataKind.STRINGS || !request.varied() || request.text()) {
      return List.of();
    }
    Alphabet alphabet = new Alphabet(training);
    int typical = Lengths.typical(training);
    if (alphabet.isDna()) {
      Spec words = words(6, 1, typical).with("groups", String.join("+", Vocabulary.BASES));
      return List.of(words, words.with("strands", "both"));
    }
    if (alphabet.isRna()) {
      return List.of(words(6, 1, typical).with("groups", "A+C+G+U"));
    }
    if (alphabet.isProtein()) {
      return List.of(words(3, 5, typical).with("groups", AMINO_ACIDS));
    }
    int longest = Math.min(LONGEST, (typical + 1) / 2);
    return List.of(
        Spec.of(name()).with("length", longest).with("letters", longest).with("prefixes", true));
  }

  private Spec words(int letters, int gaps, int typical) {
    int fitting = Math.min(letters, (typical + 1) / 2);
    return Spec.of(name()).with("length", fitting + gaps).with("letters", fitting);
  }
}
