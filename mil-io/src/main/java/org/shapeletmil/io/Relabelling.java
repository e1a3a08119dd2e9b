package org.shapeletmil.io;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.io.internal.Few;

/** Gives data other labels, and keeps all else. */
final class Relabelling {
  private Relabelling() {}

  static Dataset of(Dataset data, IntFunction<@Nullable String> labels) {
    Dataset.Builder builder = Dataset.builder().names(data.schema().names());
    for (int row = 0; row < data.size(); row++) {
      builder.add(data.id(row), data.sample(row), labels.apply(row), data.weight(row));
    }
    return builder.build().withGroups(data.groups()).withReading(data.reading());
  }

  /**
   * Spells labels as a model does where they differ in case alone, as tools change it when they
   * save. A label that could be two of the model's, or that another label is already, stays.
   */
  static Found asKnown(Found found, Classes known) {
    Dataset data = found.data();
    List<String> own = data.classes().labels();
    Map<String, String> spellings = new LinkedHashMap<>();
    for (String label : own) {
      List<String> alike = known.labels().stream().filter(label::equalsIgnoreCase).toList();
      if (known.indexOf(label) < 0
          && alike.size() == 1
          && own.stream().filter(label::equalsIgnoreCase).count() == 1) {
        spellings.put(label, alike.get(0));
      }
    }
    return spellings.isEmpty()
        ? found
        : found.with(
            of(data, row -> spellings.getOrDefault(data.label(row), data.label(row))),
            List.of(
                Few.of(spellings.keySet(), "label") + " matched to the model's in another case"));
  }
}
