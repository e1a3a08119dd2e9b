package org.shapeletmil.io.internal.text;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Longs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Flag;
import org.shapeletmil.io.internal.Labels;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.Lines;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.Origin;
import org.shapeletmil.io.internal.Remembered;
import org.shapeletmil.io.internal.Samples;
import org.shapeletmil.io.internal.SparseBags;
import org.shapeletmil.io.internal.SparseRow;

/**
 * Reads lines of up to three leading cells followed by index:value pairs.
 *
 * @param given the index of the first feature, if the user gave it
 */
record SparseReader(@Nullable Integer given) implements DataReader {
  private static final String COMMENTS = "#%";
  private static final int MOST_LEADING = 3;
  private static final CharMatcher SEPARATORS = CharMatcher.anyOf(" \t,;");
  private static final Splitter TOKENS = Splitter.on(SEPARATORS).omitEmptyStrings();

  /** A line, with the value of a {@code qid:} as one more leading cell. */
  private record Line(long number, List<String> cells, SparseRow row) {}

  @Override
  public boolean recognizes(DataSource source) {
    if (source.head().indexOf('\0') >= 0) {
      return false;
    }
    List<String> lines = Lines.first(3, source, COMMENTS);
    boolean pairs = false;
    for (String line : lines) {
      List<String> tokens =
          TOKENS.splitToStream(withoutRemark(line)).limit(MOST_LEADING + 2).toList();
      int leading = (int) tokens.stream().takeWhile(token -> !isPair(token)).count();
      if (leading == 0
          || line.startsWith("@")
          || leading > MOST_LEADING
          || !tokens.stream().skip(leading).allMatch(SparseReader::isPair)) {
        return false;
      }
      pairs |= leading < tokens.size();
    }
    return pairs;
  }

  @Override
  public Dataset read(DataSource source, ReadOptions options) throws IOException {
    Flag.allowOnly(options, "sparse", Flag.LABEL_COLUMN, Flag.ID_COLUMN);
    int base =
        given != null ? given : Remembered.BASE.expected(options).orElse("1").equals("0") ? 0 : 1;
    if (base == 0) {
      source.note("indices from 0");
    }
    return Remembered.BASE.record(read(source, options, base), base);
  }

  private static Dataset read(DataSource source, ReadOptions options, int base) throws IOException {
    List<Line> all = new ArrayList<>();
    try (Lines lines = new Lines(source, COMMENTS)) {
      lines.parseRest(line -> all.add(parse(lines.number(), line, base)));
    }
    if (all.isEmpty()) {
      throw new InputException("the file has no samples");
    }
    int width = all.get(0).cells().size();
    Columns columns = new Columns(List.of(), width);
    int label = options.labelColumn().map(columns::find).orElse(width == MOST_LEADING ? 2 : 0);
    int id =
        options
            .idColumn()
            .map(columns::find)
            .orElse(width == 1 ? (options.noLabels() ? 0 : Columns.NONE) : label == 1 ? 0 : 1);
    boolean labelled = !options.noLabels() && width > 0 && label != id;
    List<Origin> origins = new ArrayList<>();
    for (Line line : all) {
      if (line.cells().size() != width) {
        throw Errors.at(
            line.number(),
            "expected " + width + " cells before the pairs but found " + line.cells().size());
      }
      String name =
          id == Columns.NONE || width == 0
              ? Integer.toString(origins.size() + 1)
              : line.cells().get(id);
      origins.add(
          new Origin(line.number(), name, labelled ? Labels.of(line.cells().get(label)) : null, 1));
    }
    if (options.labelColumn().isEmpty()
        && Classes.of(origins.stream().map(Origin::label).filter(Objects::nonNull).toList()).size()
            > Math.max(2, origins.stream().map(Origin::id).distinct().count())) {
      throw Errors.refusal("there are more labels than bags", "use --label-column and --id-column");
    }
    int reach = all.stream().mapToInt(line -> line.row().reach()).max().orElseThrow();
    if (kind(id != Columns.NONE, options) == DataKind.SERIES) {
      return series(all, origins, reach, options);
    }
    SparseBags bags = new SparseBags(source, options);
    for (int i = 0; i < all.size(); i++) {
      bags.add(origins.get(i), all.get(i).row());
    }
    return bags.build(
        Math.max(reach, options.expectedSchema().map(Schema::dimension).orElse(1)), List.of());
  }

  private static DataKind kind(boolean ids, ReadOptions options) {
    return options
        .kind()
        .or(() -> ids ? Optional.of(DataKind.BAGS) : options.expectedSchema().map(Schema::kind))
        .orElseThrow(
            () ->
                Errors.refusal(
                    "the lines have no bag ids",
                    "use --kind series, or --kind bags for one instance a bag"));
  }

  private static Dataset series(
      List<Line> lines, List<Origin> origins, int length, ReadOptions options) {
    Limits.checkHeap((long) lines.size() * length);
    Samples samples = new Samples(options);
    for (int i = 0; i < lines.size(); i++) {
      SparseRow row = lines.get(i).row();
      samples.add(origins.get(i), () -> Series.of(row.toDense(length)));
    }
    return samples.build(List.of());
  }

  private static Line parse(long number, String line, int base) {
    List<String> cells = new ArrayList<>();
    SortedMap<Integer, Double> entries = new TreeMap<>();
    for (String token : TOKENS.split(withoutRemark(line))) {
      if (isPair(token)) {
        int colon = token.indexOf(':');
        if (colon == token.length() - 1) {
          throw new InputException(Errors.quote(token) + " has no value");
        }
        if (entries.put(
                index(token.substring(0, colon), base),
                Numbers.PLAIN.require(token.substring(colon + 1)))
            != null) {
          throw new InputException("the index " + token.substring(0, colon) + " appears twice");
        }
      } else if (!entries.isEmpty() || cells.size() >= MOST_LEADING) {
        throw new InputException("expected index:value, not " + Errors.quote(token));
      } else if (token.startsWith("qid:")) {
        cells.add(token.substring("qid:".length()));
      } else {
        Splitter.on(':').split(CharMatcher.is('"').trimFrom(token)).forEach(cells::add);
      }
    }
    return new Line(number, cells, SparseRow.of(entries));
  }

  private static int index(String digits, int base) {
    Long index = Longs.tryParse(digits);
    Limits.checkFeatures(index == null ? Long.MAX_VALUE : index);
    if (requireNonNull(index) < base) {
      throw Errors.refusal(
          "found the index 0", "if indices start there, use --format sparse:base=0");
    }
    return (int) (index - base);
  }

  private static boolean isPair(String token) {
    int colon = token.indexOf(':');
    return colon > 0
        && colon == token.lastIndexOf(':')
        && CharMatcher.inRange('0', '9').matchesAllOf(token.substring(0, colon));
  }

  private static String withoutRemark(String line) {
    // In a leading cell, as in the id "bag#7", the mark is a letter.
    for (int at = line.indexOf('#', 1); at > 0; at = line.indexOf('#', at + 1)) {
      String token = line.substring(SEPARATORS.lastIndexIn(line.substring(0, at)) + 1, at);
      if (token.isEmpty()
          ? Numbers.isSpace(line.charAt(at - 1))
          : isPair(token) || token.matches("qid:\\d+")) {
        return line.substring(0, at);
      }
    }
    return line;
  }
}
