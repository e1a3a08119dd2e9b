package org.shapeletmil.io.internal;

import com.google.common.base.Strings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.read.ReadOptions;

/** Collects a data set, blaming each fault on the place in the file that it comes from. */
public final class Samples {
  private final Dataset.Builder builder = Dataset.builder();
  private final List<String> groups = new ArrayList<>();
  private final Marks marks = new Marks();
  private final ReadOptions options;
  private int count;
  private boolean labelled;
  private @Nullable Schema first;

  /** Starts with no samples. */
  public Samples(ReadOptions options) {
    this.options = options;
  }

  /** Adds a sample of weight 1 whose id is its position. */
  public void add(long line, Supplier<Sample> sample, @Nullable String label) {
    add(new Origin(line, null, label, 1), sample);
  }

  /** Adds a sample. */
  public void add(Origin origin, Supplier<Sample> source) {
    try {
      Sample sample = make(origin, source);
      String label = origin.label();
      if (Targets.areWanted(options)) {
        label = Strings.nullToEmpty(label);
        Targets.check(label, origin.marks(), options.task().orElseThrow());
      }
      marks.add(origin.marks());
      if (first == null) {
        labelled = label != null;
        first = new Schema(sample.kind(), sample.dimension(), false, List.of());
      } else if (labelled != (label != null)) {
        throw Errors.refusal(
            labelled ? "the label is missing" : "this sample has a label, but the first has none",
            "give every sample a label, or none");
      }
      first.check(sample);
      if (origin.group() != null) {
        if (Labels.of(origin.group()) == null) {
          throw new InputException("the group is missing");
        }
        groups.add(origin.group());
      }
      count++;
      String id = origin.id() == null ? Integer.toString(count) : origin.id();
      builder.add(id, sample, label, origin.weight());
    } catch (InputException e) {
      throw origin.blame(e);
    }
  }

  /** Where the file has lines, a fault of a sample as a whole gets its id beside the line. */
  private static Sample make(Origin origin, Supplier<Sample> source) {
    try {
      return source.get();
    } catch (InputException e) {
      String id = origin.id();
      throw id == null || origin.line() == 0 ? e : e.about("sample " + Errors.quote(id));
    }
  }

  /** Returns the data set, with the names of its features or channels if it has any. */
  public Dataset build(List<String> names) {
    if (count == 0) {
      throw new InputException("the file has no samples");
    }
    Dataset data = marks.on(builder.names(names).build().withGroups(groups));
    return data.classes().labels().equals(List.of("")) ? data.withLabels(List.of()) : data;
  }
}
