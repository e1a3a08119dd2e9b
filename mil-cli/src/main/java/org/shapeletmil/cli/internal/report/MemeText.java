package org.shapeletmil.cli.internal.report;

import com.google.common.base.CharMatcher;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.model.Pooling;

/** Writes the findings' motifs in MEME's minimal text format. */
final class MemeText {
  private MemeText() {}

  /**
   * Returns the text. A motif is named by its finding's number and its consensus, and its second
   * name is the class that it speaks for. Repeats are left out.
   *
   * @throws InputException if the format has no such alphabet, or no finding has a motif
   */
  static String of(List<Finding> findings, Classes classes, Alphabet alphabet) {
    String letters =
        alphabet
            .biological()
            .orElseThrow(
                () ->
                    new InputException(
                        "MEME's format is for DNA, RNA and proteins, and these strings have other letters"));
    if (findings.stream().noneMatch(MemeText::isMotif)) {
      throw new InputException(
          "none of the model's motifs is found in these strings; a model that only counts words, as a very small one may, has none");
    }
    List<String> order = letters.chars().mapToObj(Character::toString).toList();
    StringBuilder text = new StringBuilder("MEME version 4\n\nALPHABET= " + letters + "\n\n");
    if (letters.equals(Alphabet.DNA)) {
      boolean both = findings.stream().anyMatch(finding -> finding.view().contains("strands=both"));
      text.append(both ? "strands: + -\n\n" : "strands: +\n\n");
    }
    // One more of each letter, as a background frequency must not be 0.
    double total = alphabet.counts().size() + order.size();
    text.append("Background letter frequencies\n")
        .append(
            line(
                order,
                letter -> letter + " " + share((alphabet.counts().count(letter) + 1) / total)));
    Set<List<Object>> written = new HashSet<>();
    for (int f = 0; f < findings.size(); f++) {
      Finding finding = findings.get(f);
      if (isMotif(finding)
          && written.add(List.of(finding.speaksFor(), finding.motif().orElseThrow().consensus()))) {
        Motif motif = finding.motif().orElseThrow();
        String label = classes.label(finding.speaksFor());
        text.append("\nMOTIF " + (f + 1) + "-" + motif.consensus() + " ")
            .append(CharMatcher.whitespace().replaceFrom(label, '_'));
        appendMatrix(motif, order, text);
      }
    }
    // Some readers lose a last matrix that no blank line follows.
    return text.append('\n').toString();
  }

  /** A mean over the whole string counts many words, of which its logo shows only the strongest. */
  private static boolean isMotif(Finding finding) {
    return finding.motif().isPresent() && finding.pooling() != Pooling.MEAN;
  }

  /** Readers need an E-value. None is estimated, which the format has no way to say but 0. */
  private static void appendMatrix(Motif motif, List<String> order, StringBuilder text) {
    text.append(
        "\nletter-probability matrix: alength= %s w= %s nsites= %s E= 0\n"
            .formatted(order.size(), motif.columns().size(), motif.sites()));
    for (Motif.Column column : motif.columns()) {
      double unseen = column.shares().isEmpty() ? 1.0 / order.size() : 0;
      text.append(line(order, letter -> share(column.shares().getOrDefault(letter, unseen))));
    }
  }

  private static String line(List<String> letters, Function<String, String> entry) {
    return letters.stream().map(entry).collect(Collectors.joining(" ", "", "\n"));
  }

  private static String share(double share) {
    return String.format(Locale.ROOT, "%.6f", share);
  }
}
