package org.shapeletmil.boost.internal.committee;

import com.google.common.collect.Iterators;
import java.util.Iterator;
import java.util.List;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.boost.internal.ridge.Moments;
import org.shapeletmil.boost.internal.ridge.ResponseMatrix;
import org.shapeletmil.boost.internal.ridge.Standardiser;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * The sums over all rows from which the final weights follow. An interruption leaves rows out.
 *
 * @param labels each row's class and weight
 * @param shapelets the model's shapelets
 * @param scaler standardises their responses
 */
record MomentSum(LabelTable labels, List<Shapelet> shapelets, Standardiser scaler)
    implements TrainingSet.Summation {
  private static final int ROWS_PER_BLOCK = 64;

  @Override
  public int length() {
    return Moments.length(shapelets.size(), labels.targets().length);
  }

  @Override
  public void add(Iterator<TrainingSet.Row> rows, double[] sums, TrainingContext context) {
    ShapeletBank bank = new ShapeletBank(shapelets, context.plugins(), context.compute());
    Moments moments = new Moments(shapelets.size(), labels.targets().length);
    Iterator<List<TrainingSet.Row>> blocks = Iterators.partition(rows, ROWS_PER_BLOCK);
    while (blocks.hasNext() && context.interruption().isEmpty()) {
      List<TrainingSet.Row> block = blocks.next();
      moments.add(
          new ResponseMatrix(
              block.stream()
                  .map(row -> Transform.respond(bank, row.sample(), row.index()))
                  .toList(),
              labels.subset(block.stream().mapToInt(TrainingSet.Row::index).toArray())),
          scaler);
    }

    moments.addTo(sums);
  }
}
