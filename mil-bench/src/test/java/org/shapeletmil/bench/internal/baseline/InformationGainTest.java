package org.shapeletmil.bench.internal.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class InformationGainTest {
  @Test
  void aCleanSplitOfEqualClassesGainsOneBit() {
    InformationGain.Split split =
        InformationGain.bestSplit(new float[] {5, 0, 7, 1}, row -> row % 2 == 1, row -> 1);

    assertThat(split.gain()).isCloseTo(1, within(1e-12));
    assertThat(split.gap()).isEqualTo(4);
  }

  @Test
  void equalDistancesAreNeverSeparated() {
    InformationGain.Split split =
        InformationGain.bestSplit(new float[] {0, 2, 2, 2}, row -> row < 2, row -> 1);

    // 1 - (3/4) H(1/3)
    assertThat(split.gain()).isCloseTo(0.311278, within(1e-6));
  }
}
