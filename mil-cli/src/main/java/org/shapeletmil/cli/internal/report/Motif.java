package org.shapeletmil.cli.internal.report;

import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import com.google.common.math.DoubleMath;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.plugin.Spec;

/**
 * The letters at a shapelet's matches, and beside them for as far as those agree.
 *
 * @param sites the number of matches, one a case
 * @param mostBits the information of a position at which all sites agree
 */
record Motif(int sites, double mostBits, List<Column> columns) {
  private static final int FLANK = 10;

  /** A position beside the match belongs to the motif from this share of the most information. */
  private static final double INFORMATIVE = 0.12;

  /** The uninformative positions in a row that end a motif. */
  private static final int LONGEST_GAP = 2;

  /**
   * One position.
   *
   * @param shares each letter's share of the sites that have a letter here
   * @param bits the information (Schneider and Stephens 1990), corrected for few sites
   */
  record Column(Map<String, Double> shares, double bits) {}

  /** Returns the motif of a shapelet in the cases where it is found, the best one first. */
  static Optional<Motif> of(ScoredData scored, int shapelet, List<ExplainedCase> cases) {
    if (cases.isEmpty()) {
      return Optional.empty();
    }
    Alphabet alphabet = scored.alphabet().get();
    int length = cases.get(0).to()[shapelet] - cases.get(0).from()[shapelet];
    List<List<String>> sites = new ArrayList<>();
    for (ExplainedCase one : cases) {
      List<String> letters = alphabet.spell((Sequence) scored.data().sample(one.row()));
      int from = one.from()[shapelet];
      sites.add(
          IntStream.range(from - FLANK, from + length + FLANK)
              .mapToObj(t -> t >= 0 && t < letters.size() ? letters.get(t) : "")
              .toList());
    }
    Spec view = scored.model().shapelets().get(shapelet).view().spec();
    boolean eitherStrand = "both".equals(view.options().get("strands"));
    return Optional.of(of(sites, alphabet, eitherStrand));
  }

  /** Counts sites that have {@link #FLANK} more letters at either end. */
  static Motif of(List<List<String>> sites, Alphabet alphabet, boolean eitherStrand) {
    int width = sites.get(0).size();
    List<Multiset<String>> counts =
        Stream.<Multiset<String>>generate(TreeMultiset::create).limit(width).toList();
    for (List<String> site : sites) {
      List<String> turned = eitherStrand ? reverseComplement(site, alphabet) : site;
      List<String> letters = agreement(turned, counts) > agreement(site, counts) ? turned : site;
      IntStream.range(0, width)
          .filter(j -> !letters.get(j).isEmpty())
          .forEach(j -> counts.get(j).add(letters.get(j)));
    }
    double mostBits = DoubleMath.log2(Math.max(2, alphabet.size()));
    List<Column> columns = counts.stream().map(column -> column(column, alphabet.size())).toList();
    int before = reach(Lists.reverse(columns.subList(0, FLANK)), mostBits);
    int after = reach(columns.subList(width - FLANK, width), mostBits);
    return new Motif(
        sites.size(), mostBits, columns.subList(FLANK - before, width - FLANK + after));
  }

  /** Returns each position's commonest letter. */
  String consensus() {
    return columns.stream()
        .map(
            column ->
                column.shares().entrySet().stream()
                    .max(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey)
                    .orElse("-"))
        .collect(Collectors.joining());
  }

  private static int reach(List<Column> outwards, double mostBits) {
    int reach = 0;
    for (int j = 0; j < outwards.size() && j <= reach + LONGEST_GAP; j++) {
      reach = outwards.get(j).bits() >= INFORMATIVE * mostBits ? j + 1 : reach;
    }
    return reach;
  }

  private static Column column(Multiset<String> counts, int letters) {
    Map<String, Double> shares = new LinkedHashMap<>();
    counts.forEachEntry((letter, count) -> shares.put(letter, count / (double) counts.size()));
    double entropy = -shares.values().stream().mapToDouble(p -> p * DoubleMath.log2(p)).sum();
    double bias = (letters - 1) / (2 * Math.log(2) * counts.size());
    return new Column(
        shares, counts.isEmpty() ? 0 : Math.max(0, DoubleMath.log2(letters) - entropy - bias));
  }

  /** Compares the match alone, as the letters beside it are mostly chance. */
  private static int agreement(List<String> site, List<Multiset<String>> counts) {
    return IntStream.range(FLANK, site.size() - FLANK)
        .map(j -> counts.get(j).count(site.get(j)))
        .sum();
  }

  /** In alphabetical order, the bases pair first with last. */
  private static List<String> reverseComplement(List<String> site, Alphabet alphabet) {
    String bases = alphabet.biological().orElse(Alphabet.DNA);
    return Lists.reverse(site).stream()
        .map(base -> base.isEmpty() ? -1 : bases.indexOf(base))
        .map(at -> at < 0 ? "" : String.valueOf(bases.charAt(bases.length() - 1 - at)))
        .toList();
  }
}
