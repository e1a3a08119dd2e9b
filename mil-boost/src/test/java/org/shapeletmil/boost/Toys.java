package org.shapeletmil.boost;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;

/** Small trainers and data sets that the tests share. */
final class Toys {
  private Toys() {}

  /** Returns a quick trainer of either preset. */
  static Mil.Builder trainer(String preset) {
    Mil.Builder builder = Mil.trainer().preset(preset).seed(1).listener(new Listener(() -> false));
    return preset.equals("auto")
        ? builder.option("members", 9)
        : builder.option("max-rounds", 8).option("reducer", "random:count=12");
  }

  static List<ImmutableDoubleArray> scores(Model model, Dataset data) {
    return model.predict(data).stream().map(Prediction::scores).toList();
  }

  static List<String> labels(Model model, Dataset data) {
    return model.predict(data).stream().map(Prediction::label).toList();
  }

  static double accuracy(Model model, Dataset data) {
    return Evaluation.of(model, data).accuracy();
  }

  static Dataset map(Dataset data, UnaryOperator<Sample> change) {
    return Dataset.of(
        data.samples().stream().map(change).toList(),
        IntStream.range(0, data.size()).mapToObj(data::label).toList());
  }

  /** Returns random Cyrillic strings, every other one with {@code word} at offset 7. */
  static Dataset strings(int count, String word, long seed) {
    Random random = new Random(seed);
    Dataset.Builder data = Dataset.builder();
    for (int i = 0; i < count; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(30, 'а', 'и').forEach(text::appendCodePoint);
      data.add(
          new Sequence((i % 2 == 0 ? text.replace(7, 7 + word.length(), word) : text).toString()),
          i % 2 == 0 ? "with" : "without");
    }
    return data.build();
  }

  /** Keeps warnings off the console, and cancels when told. */
  record Listener(BooleanSupplier cancels) implements ProgressListener {
    @Override
    public void onProgress(String stage, int done, int total) {}

    @Override
    public void onWarning(String message) {}

    @Override
    public boolean isCancelled() {
      return cancels.getAsBoolean();
    }
  }
}
