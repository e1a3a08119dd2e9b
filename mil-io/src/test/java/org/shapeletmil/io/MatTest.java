package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shapeletmil.io.MatFiles.matrix;
import static org.shapeletmil.io.Texts.assertRefused;
import static org.shapeletmil.io.Texts.gzip;
import static org.shapeletmil.io.Texts.options;
import static org.shapeletmil.io.Texts.read;
import static org.shapeletmil.io.Texts.show;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.io.internal.Limits;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;

class MatTest {
  private static String shownMat(Map<String, Array> variables) {
    return show(read(MatFiles.of(1, variables), options()));
  }

  @Test
  void readsAndrewsVariables() {
    assertThat(
            shownMat(
                Map.of(
                    "features",
                    matrix(3, 1, 2, 3, 4, 5, 6),
                    "bag_ids",
                    matrix(1, 7, 3, 7),
                    "labels",
                    matrix(3, -1, -1, 1))))
        .isEqualTo("bags 7=1[1 2|5 6] 3=-1[3 4]");
  }

  @Test
  void readsAPrToolsDataset() {
    Array dataset =
        Mat5.newStruct()
            .set("data", matrix(3, 1, 2, 3))
            .set("nlab", matrix(3, 2, 2, 1))
            .set(
                "lablist",
                Mat5.newCell(2, 1)
                    .set(0, Mat5.newString("negative"))
                    .set(1, Mat5.newString("positive")))
            .set("ident", Mat5.newStruct().set("milbag", matrix(3, 4, 4, 9)));
    assertThat(shownMat(Map.of("x", dataset))).isEqualTo("bags 4=positive[1|2] 9=negative[3]");
  }

  @Test
  void aLastColumnIsLeftOutOnlyIfItGivesAwayTheLabel() throws IOException {
    assertThat(show(read(gzip(MatFiles.cells(1, 0, 1, 0)), options())))
        .isEqualTo("bags 1=1[5|6] 2=0[7]");
    assertThat(show(read(MatFiles.cells(1, 0, 1, 1), options())))
        .isEqualTo("bags 1=1[5 0|6 1] 2=0[7 1]");
    assertThat(
            read(MatFiles.cells(1, 0, 1, 0), options().format("mat:instance-labels=false"))
                .schema()
                .dimension())
        .isEqualTo(2);
  }

  @Test
  void otherContentIsRefusedByName() {
    assertRefused(
        MatFiles.of(1, Map.of("volume", matrix(1, 1), "weight", matrix(1, 1))),
        options(),
        "bag_ids",
        "found volume");
    assertRefused(
        MatFiles.of(1, Map.of("features", matrix(2, 1, 2), "bag_ids", matrix(1, 7))),
        options(),
        "'bag_ids' has shape (1, 1), but there are 2 instances");
    assertRefused("MATLAB 7.3 MAT-file, Platform", "cut short or damaged");
  }

  @Test
  void everyTruncationIsRefused() {
    byte[] whole = MatFiles.cells(1, 0, 1, 0);
    for (int length = 20; length < whole.length; length++) {
      assertRefused(Arrays.copyOf(whole, length), options(), "");
    }
  }

  @Test
  void aDeclaredSizeBeyondTheFileIsRefused() {
    byte[] file = MatFiles.cells(0, 0, 1, 0);
    int rowsOfFirstArray = 160;
    ByteBuffer.wrap(file).order(ByteOrder.nativeOrder()).putInt(rowsOfFirstArray, 1_000_000_000);
    assertRefused(file, options(), "declares more data than it holds");
  }

  @Test
  void deepNestingIsRefused() {
    Array array = Mat5.newScalar(1);
    for (int depth = 0; depth <= Limits.NESTING; depth++) {
      array = Mat5.newCell(1, 1).set(0, array);
    }
    assertRefused(MatFiles.of(1, Map.of("deep", array)), options(), "nest deeper");
  }

  @Test
  void labelsMayBeGivenForEachBagIfTheirOrderIsCertain() {
    assertThat(Texts.show(Texts.read(labelledByBag(1, 1, 2), Texts.options())))
        .isEqualTo("bags 1=0[5|6] 2=1[7]");
    Texts.assertRefused(labelledByBag(2, 2, 1), Texts.options(), "not in the order of their ids");
  }

  private static byte[] labelledByBag(double... ids) {
    return MatFiles.of(
        0,
        Map.of(
            "features", MatFiles.matrix(3, 5, 6, 7),
            "bag_ids", MatFiles.matrix(3, ids),
            "bag_labels", MatFiles.matrix(2, 0, 1)));
  }

  @Test
  void cellsMayHoldSeriesOfUnequalLength() {
    Array cells =
        Mat5.newCell(2, 1)
            .set(0, 0, MatFiles.matrix(2, 1, 2, 3, 4))
            .set(1, 0, MatFiles.matrix(3, 1, 2, 3, 4, 5, 6));
    byte[] file = MatFiles.of(0, Map.of("X", cells, "Y", MatFiles.matrix(2, 0, 1)));

    assertThat(Texts.show(Texts.read(file, Texts.options().kind(DataKind.SERIES))))
        .isEqualTo("series 1=0[1 3|2 4] 2=1[1 3 5|2 4 6]");
  }
}
