package org.shapeletmil.io.internal.text;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Few;
import org.shapeletmil.io.internal.Flag;
import org.shapeletmil.io.internal.Labels;
import org.shapeletmil.io.internal.LetterCase;
import org.shapeletmil.io.internal.Lines;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.Origin;
import org.shapeletmil.io.internal.Samples;
import org.shapeletmil.io.internal.Targets;

/**
 * Reads FASTA and FASTQ. The words of a header line are its columns.
 *
 * @param keepCase whether mixed case is left as it is; it usually only marks repeats
 */
record FastaReader(boolean keepCase) implements DataReader {
  private static final int LONG_READ = 10_000;
  private static final String COMMENTS = ";#";
  private static final Splitter WORDS = Splitter.on(CharMatcher.anyOf(" \t|")).omitEmptyStrings();

  private static final Pattern DATABASE =
      Pattern.compile("(sp|tr|gi|ref|gb|emb|dbj|pdb|lcl)\\|\\w");
  private static final Pattern CHROMOSOME = Pattern.compile("(?i)chr(\\d+|[XYM]|MT)");
  private static final Pattern REGION_AND_STRAND =
      Pattern.compile("\\S+:\\d+-\\d+[ \\t|]+\\(?[-+]\\)?");

  private record Entry(long line, String header, List<String> words, StringBuilder letters) {}

  @Override
  public boolean recognizes(DataSource source) {
    if (isFastq(source)) {
      return true;
    }
    List<String> lines = Lines.first(2, source, COMMENTS);
    return !lines.isEmpty()
        && lines.get(0).startsWith(">")
        && CharMatcher.anyOf(",;\t").matchesNoneOf(lines.get(lines.size() - 1));
  }

  private static boolean isFastq(DataSource source) {
    List<String> lines = Lines.first(3, source, "");
    return lines.size() > 1
        && lines.get(0).startsWith("@")
        && lines.get(1).matches("[A-Za-z.]+")
        // A long read may fill all that is looked at.
        && (lines.size() == 2 ? lines.get(1).length() > LONG_READ : lines.get(2).startsWith("+"));
  }

  @Override
  public Dataset read(DataSource source, ReadOptions options) throws IOException {
    Flag.allowOnly(
        options,
        "fasta",
        Flag.LABEL_COLUMN,
        Flag.ID_COLUMN,
        Flag.GROUP_COLUMN,
        Flag.EVENT_COLUMN,
        Flag.FOLD_COLUMN);
    if (options.groupColumn().isPresent() && options.groupColumn().equals(options.labelColumn())) {
      throw new InputException("word " + options.groupColumn().get() + " is given two roles");
    }
    List<Entry> entries = isFastq(source) ? reads(source) : entries(source);
    Function<Entry, @Nullable String> labels = labels(entries, source, options);
    Multiset<String> names = LinkedHashMultiset.create(Lists.transform(entries, FastaReader::name));
    int distinct = names.elementSet().size();
    boolean named = distinct == entries.size() || distinct > Math.max(2, entries.size() / 2);
    List<String> repeated =
        names.elementSet().stream().filter(name -> names.count(name) > 1).toList();
    if (named && !repeated.isEmpty() && options.idColumn().isEmpty()) {
      options
          .onWarning()
          .accept(
              Errors.oneLine(source.name() + ": several sequences have " + Few.of(repeated, "id")));
    }
    Samples samples = new Samples(options);
    for (Entry entry : entries) {
      String id =
          options.idColumn().map(column -> word(entry, column)).orElse(named ? name(entry) : null);
      String group = options.groupColumn().map(column -> word(entry, column)).orElse(null);
      Map<String, String> marks = new HashMap<>();
      options.eventColumn().ifPresent(column -> marks.put(Targets.EVENTS, word(entry, column)));
      options.foldColumn().ifPresent(column -> marks.put(Dataset.FOLDS, word(entry, column)));
      samples.add(
          new Origin(entry.line(), id, labels.apply(entry), 1, group, marks),
          () -> new Sequence(entry.letters().toString()));
    }
    return LetterCase.settle(samples.build(List.of()), keepCase, true, source::note, options);
  }

  /** Returns the first word, or the accession in a header such as {@code sp|P12345|NAME}. */
  private static String name(Entry entry) {
    return entry.words().get(DATABASE.matcher(entry.header()).lookingAt() ? 1 : 0);
  }

  private static Entry entry(String line, Lines lines) {
    String header = Numbers.trim(line.substring(1));
    List<String> words = WORDS.splitToList(header);
    return new Entry(
        lines.number(), header, words.isEmpty() ? List.of("") : words, new StringBuilder());
  }

  /** A read has four lines. That of its qualities may start with any sign, @ too. */
  private static List<Entry> reads(DataSource source) throws IOException {
    source.note("FASTQ, qualities left out");
    List<Entry> entries = new ArrayList<>();
    try (Lines lines = new Lines(source, "")) {
      for (String header = lines.next(); header != null; header = lines.next()) {
        Entry entry = entry(header, lines);
        String letters = Strings.nullToEmpty(lines.next());
        if (!header.startsWith("@")
            || !Strings.nullToEmpty(lines.next()).startsWith("+")
            || Strings.nullToEmpty(lines.next()).length() != letters.length()) {
          throw Errors.at(
              entry.line(),
              "expected a read of four lines: @ and its name, its letters, +, and a quality for each letter");
        }
        entry.letters().append(letters);
        entries.add(entry);
      }
    }
    return entries;
  }

  private static List<Entry> entries(DataSource source) throws IOException {
    List<Entry> entries = new ArrayList<>();
    try (Lines lines = new Lines(source, COMMENTS)) {
      lines.parseRest(
          line -> {
            if (line.startsWith(">")) {
              entries.add(entry(line, lines));
            } else if (entries.isEmpty()) {
              throw new InputException("expected a header line that starts with >");
            } else if (line.indexOf('>') >= 0) {
              throw new InputException("a header must start on a line of its own");
            } else {
              entries
                  .get(entries.size() - 1)
                  .letters()
                  .append(CharMatcher.whitespace().removeFrom(line));
            }
          });
    }
    return entries;
  }

  private static Function<Entry, @Nullable String> labels(
      List<Entry> entries, DataSource source, ReadOptions options) {
    if (options.noLabels()) {
      return entry -> null;
    }
    if (options.labelColumn().isPresent()) {
      return entry -> Labels.of(word(entry, options.labelColumn().orElseThrow()));
    }
    if (entries.stream().anyMatch(entry -> tagged(entry) != null)) {
      return FastaReader::tagged;
    }
    if (areLabels(Lists.transform(entries, Entry::header), options)) {
      checkNotPlaces(entries, "1", options);
      source.note("headers are labels");
      return entry -> Labels.of(entry.header());
    }
    if (entries.stream().allMatch(entry -> entry.words().size() == 2)
        && areLabels(Lists.transform(entries, entry -> entry.words().get(1)), options)) {
      checkNotPlaces(entries, "2", options);
      source.note("labels in word 2 of the headers");
      return entry -> Labels.of(entry.words().get(1));
    }
    source.note("headers are ids (--label-column takes labels from one of their words)");
    return entry -> null;
  }

  /** Chromosomes and strands repeat as labels do, but mostly just say where a sequence lies. */
  private static void checkNotPlaces(List<Entry> entries, String column, ReadOptions options) {
    if (options.expectedClasses().isEmpty()
        && entries.stream()
            .allMatch(
                entry ->
                    CHROMOSOME.matcher(word(entry, column)).matches()
                        || REGION_AND_STRAND.matcher(entry.header()).matches())) {
      throw Errors.refusal(
          "word "
              + column
              + " of the headers names a strand or a chromosome, which may be no class",
          "add label= to each header, use --label-column "
              + column
              + " if it is the class, or --no-labels");
    }
  }

  private static boolean areLabels(List<String> words, ReadOptions options) {
    Set<String> distinct = Set.copyOf(words);
    if (Targets.areWanted(options)) {
      // Whole numbers that all differ may just number the sequences.
      return 2 * words.stream().filter(Targets::isNumber).count() > words.size()
          && !(distinct.size() == words.size()
              && words.stream().allMatch(word -> word.matches("\\d+")));
    }
    return options
            .expectedClasses()
            .map(classes -> distinct.stream().allMatch(word -> classes.indexOf(word) >= 0))
            .orElse(false)
        || (distinct.size() < words.size() && distinct.size() <= Math.max(2, words.size() / 2));
  }

  private static @Nullable String tagged(Entry entry) {
    for (String word : entry.words()) {
      int equals = word.indexOf('=');
      if (equals > 0 && Columns.Role.of(word.substring(0, equals)) == Columns.Role.LABEL) {
        return Labels.of(word.substring(equals + 1));
      }
    }
    return null;
  }

  private static String word(Entry entry, String column) {
    return Errors.onLine(
        entry.line(),
        () -> entry.words().get(new Columns(List.of(), entry.words().size()).find(column)));
  }
}
