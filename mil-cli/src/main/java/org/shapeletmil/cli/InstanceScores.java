package org.shapeletmil.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;

/**
 * Writes the prediction for each instance as if it were alone in its bag, and where it lies. Only a
 * batch of instances is in memory at a time.
 */
final class InstanceScores {
  private static final int BATCH = 1024;
  private static final String AXES = "xyz";

  private record Pending(String id, Bag alone, double[] place) {}

  private final Answers answers;
  private final Csv csv;
  private final int axes;
  private final List<Pending> batch = new ArrayList<>();

  private InstanceScores(Answers answers, Csv csv, int axes) {
    this.answers = answers;
    this.csv = csv;
    this.axes = axes;
  }

  /** Writes the rows for bags that are aligned to the model. */
  static void write(Answers answers, Dataset bags, Csv csv) {
    int axes =
        bags.samples().stream()
            .flatMap(bag -> ((Bag) bag).coordinates().stream())
            .mapToInt(Bag::dimension)
            .max()
            .orElse(0);
    csv.text("id").text(answers.headings());
    for (int axis = 0; axis < axes; axis++) {
      csv.text(axes > AXES.length() ? "coordinate_" + (axis + 1) : AXES.substring(axis, axis + 1));
    }
    csv.endRow();
    InstanceScores scores = new InstanceScores(answers, csv, axes);
    for (int row = 0; row < bags.size(); row++) {
      scores.add(bags.id(row), (Bag) bags.sample(row));
    }
    scores.writeBatch();
    csv.flush();
  }

  private void add(String id, Bag bag) {
    for (int from = 0; from < bag.size(); from += BATCH) {
      int[] rows = IntStream.range(from, Math.min(bag.size(), from + BATCH)).toArray();
      Bag block = bag.select(rows);
      Optional<Bag> places = bag.coordinates().map(all -> all.select(rows));
      if (batch.size() + rows.length > BATCH) {
        writeBatch();
      }
      for (int i = 0; i < rows.length; i++) {
        double[] place = places.isPresent() ? places.get().instance(i) : new double[0];
        batch.add(new Pending(id + "#" + rows[i], block.only(i), place));
      }
    }
  }

  private void writeBatch() {
    Dataset.Builder cases = Dataset.builder();
    batch.forEach(one -> cases.add(one.id(), one.alone(), null, 1));
    List<Answers.Answer> rows = answers.ofData().apply(cases.build());
    for (int i = 0; i < batch.size(); i++) {

      double[] place = batch.get(i).place();
      csv.text(batch.get(i).id()).text(rows.get(i).cells().get());
      for (int axis = 0; axis < axes; axis++) {
        csv.text(axis < place.length ? spelled(place[axis]) : "");
      }
      csv.endRow();
    }
    batch.clear();
  }

  /** Pixels are whole numbers, and are written as such. */
  private static String spelled(double coordinate) {
    return Double.isNaN(coordinate)
        ? ""
        : BigDecimal.valueOf(coordinate).stripTrailingZeros().toPlainString();
  }
}
