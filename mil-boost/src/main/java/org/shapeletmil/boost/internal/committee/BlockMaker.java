package org.shapeletmil.boost.internal.committee;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.primitives.Ints;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.committee.TrainingSet.Row;
import org.shapeletmil.boost.internal.fit.DenseBlock;
import org.shapeletmil.boost.internal.fit.Standardiser;

/**
 * Turns rows into blocks of standardised responses, wherever the rows lie.
 *
 * @param transform that of all rows
 * @param scaler standardises its responses
 */
public record BlockMaker(Transform transform, Standardiser scaler) implements TrainingSet.Maker {
  /** A task holds the samples of a block at once, and they may be large. */
  private static final int MOST_ROWS = 64;

  static final int MOST_VALUES = 1 << 21;

  @Override
  public int width() {
    return scaler.columns().length;
  }

  @Override
  public Iterator<DenseBlock> blocks(
      Iterator<Row> rows, Map<Integer, float[]> known, TrainingContext context) {
    Function<Row, float[]> respond = transform.open(context);
    Iterator<List<Row>> parts =
        Iterators.partition(rows, Ints.constrainToRange(MOST_VALUES / width(), 1, MOST_ROWS));
    return new AbstractIterator<>() {
      @Override
      protected @Nullable DenseBlock computeNext() {
        if (!parts.hasNext() || context.interruption().isPresent()) {
          return endOfData();
        }
        List<Row> part = parts.next();
        List<float[]> responses =
            context
                .workers()
                .map(
                    part.size(),
                    k -> {
                      float[] ready = known.get(part.get(k).index());
                      return ready == null ? respond.apply(part.get(k)) : ready;
                    });
        return scaler.block(part.stream().mapToInt(Row::index).toArray(), responses, row -> 1);
      }
    };
  }
}
