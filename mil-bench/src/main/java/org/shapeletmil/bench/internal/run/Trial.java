package org.shapeletmil.bench.internal.run;

import java.util.List;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;

/**
 * One timed training and test.
 *
 * @param model what was trained
 * @param evaluation how it did on the test data
 * @param fitSeconds the time to train
 * @param predictSeconds the time to classify the test data
 */
public record Trial(Model model, Evaluation evaluation, double fitSeconds, double predictSeconds) {
  /** Trains, then predicts on this many threads. */
  public static Trial run(Trainer trainer, Dataset train, Dataset test, int threads) {
    long start = System.nanoTime();
    Model model = trainer.train(train);
    long fitted = System.nanoTime();
    List<Prediction> predictions = model.predict(test, threads);
    long predicted = System.nanoTime();
    return new Trial(
        model,
        Evaluation.of(predictions, test),
        (fitted - start) / 1e9,
        (predicted - fitted) / 1e9);
  }
}
