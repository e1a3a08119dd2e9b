package org.shapeletmil.api.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.data.Dataset;

/** Words what the {@link Unfamiliarity} of many samples says. */
final class Doubts {
  /** About one in twenty training samples scores above this. */
  private static final double AT_THE_EDGE = 0.6;

  /** Data has shifted as a whole if more than this share of it does. */
  private static final double SHIFTED = 0.6;

  private static final int NAMED_SAMPLES = 8;
  private static final int NAMED_CAUSES = 4;

  private Doubts() {}

  /**
   * Adds to the warnings about some data as a whole what its samples' scores say: at most one line
   * more.
   *
   * @param found by row, or none
   */
  static List<String> warnings(List<String> gross, Dataset data, List<Unfamiliarity> found) {
    Map<String, List<String>> byCause = new LinkedHashMap<>();
    IntStream.range(0, found.size())
        .filter(row -> found.get(row).isFlagged())
        .forEach(
            row ->
                byCause
                    .computeIfAbsent(found.get(row).cause(), any -> new ArrayList<>())
                    .add(data.id(row)));
    int flagged = byCause.values().stream().mapToInt(List::size).sum();
    boolean whole =
        found.size() >= Suitability.MANY_SAMPLES
            && found.stream().filter(one -> one.score() > AT_THE_EDGE).count()
                > SHIFTED * found.size();
    if (flagged == 0 && !whole) {
      return gross;
    }
    String count =
        "%s of the %s samples %s".formatted(flagged, found.size(), flagged == 1 ? "is" : "are");
    if (!gross.isEmpty() && (whole || flagged == found.size())) {
      return Stream.concat(
              Stream.of(gross.get(0) + " (the data as a whole is unlike the training data)"),
              gross.stream().skip(1))
          .toList();
    }
    List<Map.Entry<String, List<String>>> causes =
        byCause.entrySet().stream()
            .sorted(Comparator.comparingInt(one -> -one.getValue().size()))
            .toList();
    String line =
        whole
            ? "the data as a whole is unlike the training data (%s far from it%s), so its predictions and probabilities may be far off; check that it was made and read in the same way"
                .formatted(
                    count,
                    flagged > 0 && !causes.get(0).getKey().isEmpty()
                        ? "; in " + causes.get(0).getValue().size() + ", " + causes.get(0).getKey()
                        : "")
            : (found.size() == 1 ? "the sample is" : count)
                + " unlike the training data, so do not rely on "
                + (flagged == 1 ? "its prediction: " : "their predictions: ")
                + causes.stream()
                    .limit(NAMED_CAUSES)
                    .map(one -> named(one.getValue(), one.getKey()))
                    .collect(Collectors.joining("; "))
                + (causes.size() > NAMED_CAUSES ? "; and others" : "");
    return Stream.concat(gross.stream(), Stream.of(line)).toList();
  }

  private static String named(List<String> ids, String cause) {
    return String.join(", ", ids.subList(0, Math.min(NAMED_SAMPLES, ids.size())))
        + (ids.size() > NAMED_SAMPLES ? " and " + (ids.size() - NAMED_SAMPLES) + " more" : "")
        + (cause.isEmpty() ? "" : " (" + cause + ")");
  }
}
