package org.shapeletmil.examples.training;

import java.nio.file.Path;
import java.time.Duration;
import java.util.SplittableRandom;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Explanation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.io.Models;

/** Learns to tell faults from a pump's pressure readings, and saves the model. */
public final class PumpMonitor {
  private static final int READINGS = 60;

  private PumpMonitor() {}

  /** Takes the path of the model to write. */
  public static void main(String[] args) {
    Trainer trainer =
        Mil.trainer()
            .seed(1)
            .kernel("euclidean")
            .maxShapelets(5)
            .timeLimit(Duration.ofMinutes(5))
            .listener(
                (stage, done, total) -> {
                  if (done == total) {
                    System.err.println(stage + ": done");
                  }
                })
            .build();
    Model model = trainer.train(simulate(60, 1));
    Models.write(model, Path.of(args.length > 0 ? args[0] : "pump.mil"));

    Dataset unseen = simulate(100, 2);
    System.out.println("accuracy: " + Evaluation.of(model, unseen).accuracy());
    Explanation.Contribution top = model.explain(unseen.sample(1)).ranked().get(0);
    System.out.println("strongest evidence in run 2 starts at reading " + top.match().offset());
  }

  /** Stands in for the application's data. Every second run has a dip in pressure somewhere. */
  static Dataset simulate(int runs, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Dataset.Builder data = Dataset.builder();
    for (int run = 0; run < runs; run++) {
      double[] pressure = random.doubles(READINGS, 4.7, 5.3).toArray();
      boolean faulty = run % 2 == 1;
      if (faulty) {
        int start = random.nextInt(READINGS - 8);
        for (int t = start; t < start + 8; t++) {
          pressure[t] -= 1;
        }
      }
      data.add(Series.of(pressure), faulty ? "faulty" : "healthy");
    }
    return data.build();
  }
}
