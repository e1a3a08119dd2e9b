package org.shapeletmil.boost.internal.recipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;

class ScreenTest {
  private static final int[] CLASS_OF = {0, 0, 0, 1, 1, 1, 1, 2, 2};

  @Test
  void onRanksItIsTheTestOfKruskalAndWallisWithTies() {
    Screen screen = new Screen(CLASS_OF, new int[] {0, 1, 2}, 2);
    screen.addRanks(0, new double[] {1, 2, 2, 2, 5, 6, 7, 9, 1e9});
    screen.addRanks(1, new double[9]);
    // From SciPy's kruskal.
    double statistic = 6.3563218;
    assertThat(screen.surprise(0))
        .isCloseTo((statistic - 2 - 2 * Math.log(statistic / 2)) / 2 + 2, within(1e-5));
    assertThat(screen.surprise(1)).isZero();
  }

  @Test
  void keysComeByHowMuchHigherTheyScoreInAClassThanInAllOthers() {
    Screen screen = new Screen(CLASS_OF, new int[] {1}, 5);
    int[][] rowsByKey = {{0, 1, 7}, {3, 4, 8}, {}, {3, 4, 5, 6}, {0, 1, 2, 3, 4, 5, 6, 7, 8}};
    for (int key = 0; key < rowsByKey.length; key++) {
      for (int row : rowsByKey[key]) {
        screen.add(row, key, 1);
      }
    }
    assertThat(screen.best(0, 5)).containsExactly(3, 1);
    assertThat(screen.best(0, 1)).containsExactly(3);
    assertThat(screen.tells(0, 3)).isTrue();
    assertThat(screen.tells(0, 1)).isFalse();
  }

  @Test
  void itFindsTheTellingChannelAndFavoursNoneInNoise() {
    for (double height : new double[] {4, 0}) {
      Random random = new Random(5);
      Dataset.Builder data = Dataset.builder();
      for (int row = 0; row < 40; row++) {
        double[][] channels = new double[100][];
        Arrays.setAll(channels, c -> random.doubles(40).toArray());
        channels[37][random.nextInt(40)] += height * (row % 2);
        data.add(Series.ofChannels(channels), "class " + row % 2);
      }
      List<Double> shares = TellingChannels.shares(data.build());
      assertThat(shares.get(37)).isCloseTo(height > 0 ? 0.9 : 0.01, within(0.009));
    }
  }
}
