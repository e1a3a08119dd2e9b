package org.shapeletmil.examples.training;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.io.Models;

class PumpMonitorTest {
  @Test
  void savesASmallModelThatFindsTheFaults(@TempDir Path folder) {
    Path file = folder.resolve("pump.mil");
    PumpMonitor.main(new String[] {file.toString()});
    Model model = Models.read(file);
    assertTrue(model.shapelets().size() <= 5);
    assertTrue(Evaluation.of(model, PumpMonitor.simulate(100, 3)).accuracy() > 0.95);
  }
}
