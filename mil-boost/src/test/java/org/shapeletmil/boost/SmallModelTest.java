package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Explanation;
import org.shapeletmil.api.model.Model;

class SmallModelTest {
  private static final int CLASSES = 7;

  /** The classes differ only in their level, so least squares would see the outer two alone. */
  private static Dataset levels(long seed) {
    Random random = new Random(seed);
    Dataset.Builder data = Dataset.builder();
    for (int i = 0; i < 20 * CLASSES; i++) {
      data.add(
          Bag.of(new double[][] {{i % CLASSES + 0.15 * random.nextGaussian()}}),
          "level " + i % CLASSES);
    }
    return data.build();
  }

  @Test
  void oneResponseTellsManyClassesApartAndTheModelSaysThatItIsFew() {
    Model model = Toys.trainer("auto").kernel("linear").maxShapelets(1).build().train(levels(1));
    Dataset test = levels(2);
    assertThat(model.shapelets()).hasSize(1);
    assertThat(Toys.accuracy(model, test)).isGreaterThan(0.95);
    assertThat(model.provenance().heldOut().orElseThrow().accuracy()).isGreaterThan(0.9);
    assertThat(model.provenance().notes())
        .anyMatch(note -> note.contains("7 classes") && note.contains("--max-shapelets 14"));
    Explanation why = model.explain(test.sample(3));
    assertThat(why.bias() + why.contributions().get(0).value())
        .isEqualTo(model.predict(test.sample(3)).scores().get(3));
  }

  @Test
  void oneShapeletAClassGetsNoNote() {
    Model model = Toys.trainer("auto").maxShapelets(CLASSES).build().train(levels(1));
    assertThat(model.provenance().notes()).noneMatch(note -> note.contains("--max-shapelets"));
  }
}
