package org.shapeletmil.io;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.io.internal.Few;

/** Spells labels as a model does. */
final class Relabelling {
  private static final Pattern SPLIT =
      Pattern.compile(
          "(?<![a-z])(train(ing)?|test(ing)?|val(id(ation)?)?|dev|holdout)(?![a-z])|[ ._]|(?<=\\p{L})-|-(?=\\p{L})");

  private Relabelling() {}

  /**
   * Spells labels as a model does where they differ in case alone, as tools change it when they
   * save.
   */
  static Found asKnown(Found found, Classes known) {
    return asKnown(found, known, label -> label.toLowerCase(Locale.ROOT), "in another case");
  }

  /** Does that for labels that are files' names, where pos_test is the model's pos_train. */
  static Found namesAsKnown(Found found, Classes known) {
    return asKnown(
        found,
        known,
        name -> SPLIT.matcher(name.toLowerCase(Locale.ROOT)).replaceAll(""),
        "by name");
  }

  /** A label that could be two of the model's, or that another label is already, stays. */
  private static Found asKnown(Found found, Classes known, UnaryOperator<String> gist, String how) {
    Dataset data = found.data();
    ListMultimap<String, String> theirs = Multimaps.index(known.labels(), gist::apply);
    ListMultimap<String, String> own = Multimaps.index(data.classes().labels(), gist::apply);
    Map<String, String> spellings = new LinkedHashMap<>();
    own.forEach(
        (key, label) -> {
          if (known.indexOf(label) < 0 && theirs.get(key).size() == 1 && own.get(key).size() == 1) {
            spellings.put(label, theirs.get(key).get(0));
          }
        });
    return spellings.isEmpty()
        ? found
        : found.with(
            data.withLabels(
                IntStream.range(0, data.size())
                    .mapToObj(data::label)
                    .map(label -> spellings.getOrDefault(label, label))
                    .toList()),
            List.of(Few.of(spellings.keySet(), "label") + " matched to the model's " + how));
  }
}
