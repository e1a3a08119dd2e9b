package org.shapeletmil.io.internal.labels;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the samples that an id in a table means. */
final class IdIndex {
  /** Only known extensions are dropped, because ids have dots of their own. */
  private static final Pattern EXTENSIONS =
      Pattern.compile(
          "(?i)(\\.(svs|tiff?|ome|ndpi|mrxs|scn|vms|vmu|bif|czi|vsi|qptiff|dcm|isyntax|png|jpe?g"
              + "|h5|hdf5?|pth?|pkl|np[yz]|mat|[ct]sv|txt|dat|xlsx|fa|fasta|fna|fastq|fq|fcs|wav|edf|gz)){1,3}$");

  private static final Pattern WHOLE = Pattern.compile("0*(\\d+)(\\.0*)?");

  /** From the strictest spelling to the loosest; the first that finds one sample's id counts. */
  private static final ImmutableList<UnaryOperator<String>> SPELLINGS =
      ImmutableList.of(
          UnaryOperator.identity(),
          IdIndex::bare,
          id -> asNumber(bare(id)),
          id -> bare(id).toLowerCase(Locale.ROOT));

  private final List<String> ids;
  private final boolean byStart;
  private final List<ListMultimap<String, Integer>> bySpelling = new ArrayList<>();
  private final ListMultimap<String, Integer> byWhole = ArrayListMultimap.create();

  /** Indexes samples, which an id also finds if it is their start up to one of the separators. */
  IdIndex(List<String> ids, String separators) {
    this.ids = ids;
    byStart = separators.length() > 1;
    for (UnaryOperator<String> spelling : SPELLINGS) {
      ListMultimap<String, Integer> rows = ArrayListMultimap.create();
      IntStream.range(0, ids.size()).forEach(row -> rows.put(spelling.apply(ids.get(row)), row));
      bySpelling.add(rows);
    }
    for (int row = 0; row < ids.size(); row++) {
      String id = ids.get(row);
      for (int at = id.length() - 1; at > 0; at--) {
        if (separators.indexOf(id.charAt(at)) >= 0) {
          byWhole.put(id.substring(0, at), row);
        }
      }
    }
  }

  int samples() {
    return ids.size();
  }

  /**
   * Returns whether any start of a sample's id finds it, and not only that of a recording's part.
   */
  boolean isByStart() {
    return byStart;
  }

  /**
   * Returns the samples with an id, which may have folders before it and an extension after it; or
   * else the parts of the recording or file with that id, which are called {@code id@part}.
   */
  List<Integer> find(String id) {
    String rest = id;
    while (true) {
      for (int s = 0; s < SPELLINGS.size(); s++) {
        List<Integer> rows = bySpelling.get(s).get(SPELLINGS.get(s).apply(rest));
        if (rows.stream().map(ids::get).distinct().count() == 1) {
          return rows;
        }
      }
      List<Integer> parts = byWhole.get(byWhole.containsKey(rest) ? rest : bare(rest));
      int folder = CharMatcher.anyOf("/\\").indexIn(rest);
      if (!parts.isEmpty() || folder < 0) {
        return parts;
      }
      rest = rest.substring(folder + 1);
    }
  }

  private static String bare(String id) {
    return id.indexOf('.') < 0 ? id : EXTENSIONS.matcher(id).replaceFirst("");
  }

  /** Spreadsheets and data frames turn 007 into 7 or 7.0. */
  private static String asNumber(String id) {
    Matcher whole = WHOLE.matcher(id);
    return whole.matches() ? whole.group(1) : id;
  }
}
