package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.shapeletmil.io.ArrayFiles.ARRAYS;
import static org.shapeletmil.io.ArrayFiles.npy;
import static org.shapeletmil.io.Texts.assertRefused;
import static org.shapeletmil.io.Texts.options;
import static org.shapeletmil.io.Texts.show;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.ReadOptions;

class ArraysTest {
  private static final Logger JHDF = Logger.getLogger("io.jhdf");

  /** The matrix that the saved layouts hold. */
  private static final Bag MATRIX =
      Bag.of(
          IntStream.range(0, 37)
              .mapToObj(
                  i -> IntStream.range(0, 10).mapToDouble(j -> (i * 10 + j - 100) / 4.0).toArray())
              .toArray(double[][]::new));

  @TempDir private Path folder;

  @BeforeAll
  static void quieten() {
    JHDF.setLevel(Level.OFF);
  }

  private static ReadOptions.Builder bags() {
    return options().kind(DataKind.BAGS);
  }

  private static Dataset saved(String file, ReadOptions.Builder options) {
    return Datasets.read(ARRAYS.resolve(file), options.build());
  }

  private static byte[] bytes(String file) throws IOException {
    return Files.readAllBytes(ARRAYS.resolve(file));
  }

  @ParameterizedTest
  @CsvSource({
    "layouts.h5, hdf5:values=contiguous, true, true",
    "layouts.h5, hdf5:values=big_endian, true, false",
    "layouts.h5, hdf5:values=half, true, true",
    "layouts.h5, hdf5:values=tiles, true, true",
    "layouts.h5, hdf5:values=gzip, true, false",
    "layouts.h5, hdf5:values=lzf, true, true",
    "layouts.h5, hdf5:values=batch, true, true",
    "layouts.h5, hdf5:values=inner, true, true",
    "v110.h5, hdf5:values=fixed, true, true",
    "v110.h5, hdf5:values=growing, true, true",
    "v110.h5, hdf5:values=single, true, true",
    "stored.npz, numpy, true, true",
    "compressed.npz, numpy, false, false"
  })
  void everyLayoutGivesTheSameBag(String file, String format, boolean lazy, boolean single)
      throws IOException {
    Bag bag = (Bag) saved(file, bags().format(format)).sample(0);
    assertThat(bag).isEqualTo(MATRIX);
    assertThat(bag.select(0, 15, 16, 36)).isEqualTo(MATRIX.select(0, 15, 16, 36));
    assertThat(bag.isLazy()).isEqualTo(lazy);
    assertThat(bag.isSinglePrecision()).isEqualTo(single);
    assertThat(Texts.read(Texts.gzip(bytes(file)), bags().format(format)).sample(0))
        .isEqualTo(MATRIX);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anyRowsOfALargeFileAreRight(boolean fortran) throws IOException {
    int rows = 70_000;
    int columns = 33;
    float[] values = new float[rows * columns];
    float[] stored = new float[values.length];
    for (int k = 0; k < values.length; k++) {
      values[k] = k;
      stored[fortran ? k % columns * rows + k / columns : k] = k;
    }
    Path file =
        Files.write(
            folder.resolve("a.npy"),
            npy(">f4", fortran, rows + ", " + columns, ArrayFiles.bigEndian(stored)));
    Bag bag = (Bag) Datasets.read(file, bags().build()).sample(0);
    float[] copy = new float[values.length];
    bag.copyInstances(0, rows, copy);
    assertThat(Arrays.mismatch(copy, values)).isEqualTo(-1);
    int[] some = new Random(1).ints(0, rows).distinct().limit(300).sorted().toArray();
    assertThat(bag.select(some)).isEqualTo(Bag.ofFloats(values, columns).select(some));
  }

  @Test
  void everyHalfHasTheValueOfItsDefinition() {
    ByteBuffer halves = ByteBuffer.allocate(2 << 16);
    List<Double> expected = new ArrayList<>();
    for (int bits = 0; bits < 1 << 16; bits++) {
      int exponent = bits >> 10 & 31;
      int fraction = bits & 1023;
      if (exponent < 31 || fraction > 0) {
        halves.putShort((short) bits);
        double size =
            exponent == 0
                ? Math.scalb((double) fraction, -24)
                : Math.scalb(1024.0 + fraction, exponent - 25);
        expected.add(exponent == 31 ? Double.NaN : bits >> 15 == 0 ? size : -size);
      }
    }
    Bag bag =
        (Bag)
            Texts.read(npy(">f2", false, expected.size() + ",", halves.array()), bags()).sample(0);
    assertThat(bag.values(0)).isEqualTo(Doubles.toArray(expected));
    assertRefused(npy(">f2", false, "1, 1", new byte[] {0x7c, 0}), bags(), "infinite");
  }

  @Test
  void wholeNumbersKeepTheirSign() {
    byte[] content = {-1, -1, -1, -2};
    assertThat(show(Texts.read(npy("|u1", false, "4,", content), options())))
        .endsWith("[255 255 255 254]");
    assertThat(show(Texts.read(npy(">i2", false, "2,", content), options()))).endsWith("[-1 -2]");
    assertThat(show(Texts.read(npy(">u4", false, "1,", content), options())))
        .endsWith("[4294967294]");
  }

  @Test
  void readsXWithY() {
    String series = "series 1=up[0 1 2|3 4 5] 2=café[6 7 8|9 10 11]";
    assertThat(show(saved("series.h5", options()))).isEqualTo(series);
    assertThat(show(saved("series.npz", options()))).isEqualTo(series);
    assertThat(saved("series.npz", options().noLabels(true)).groups()).containsExactly("7", "7");
    assertThat(show(saved("v73.mat", options())))
        .isEqualTo("series 1=1[0 1 2|3 4 5] 2=2[6 7 8|9 10 11]");
    assertThat(show(saved("series.npz", bags()))).isEqualTo(series.replace("series", "bags"));
    assertThat(show(saved("series.npz", options().format("numpy:channels=last"))))
        .contains("1=up[0 3|1 4|2 5]");
    Dataset channels = saved("Xy.npz", options());
    Dataset matlab = saved("Xy.mat", options());
    assertThat(channels.schema().dimension()).isEqualTo(3);
    assertThat(matlab.classCounts()).isEqualTo(Map.of("0", 12, "1", 12));
    assertThat(((Series) matlab.sample(0)).channel(0)).hasSize(24).startsWith(3.64, 4.06, 4.91);
  }

  @Test
  void aModelSaysWhichAxisHoldsTheChannels() {
    Schema three = new Schema(DataKind.SERIES, 3, false, List.of());
    assertThat(show(saved("series.npz", options().expecting(three, null))))
        .contains("[0 3|1 4|2 5]");
  }

  @Test
  void readsBagsById() {
    assertThat(show(saved("bag-ids.npz", options())))
        .isEqualTo("bags b=True[0 1|4 5] a=False[2 3]");
    Dataset named = saved("m_strids.mat", options());
    assertThat(List.of(named.id(0), named.label(0), named.id(1), named.label(1)))
        .containsExactly("b1", "1", "b2", "-1");
    Dataset cells = saved("m_cells_row.mat", options());
    assertThat(IntStream.range(0, 4).mapToObj(cells::label)).containsExactly("0", "1", "0", "1");
    assertThat(cells.schema().dimension()).isEqualTo(3);
  }

  @Test
  void readsASheetAsATable() throws IOException {
    assertThat(show(saved("series.xlsx", options())))
        .isEqualTo("series 1=a[1.25 1.5 1.75] 2=b, c[2.25 2.5 2.75]");
    assertRefused(bytes("series.xlsx"), options().format("xlsx:sheet=3"), "C2", "saved result");
    assertRefused(bytes("series.xlsx"), options().format("xlsx:sheet=x"), "notes, long, formula");
  }

  @Test
  void refusalsNameTheWayOut() throws IOException {
    assertRefused(npy("2, 2", 1, 2, 3, 4), options(), "--kind bags or --kind series");
    assertRefused(bytes("layouts.h5"), options(), "group/inner", "--format hdf5:values=NAME");
    assertRefused(
        bytes("layouts.h5"), bags().format("hdf5:values=unfinished"), "not written to its end");
    assertRefused(bytes("coords-only.h5"), options(), "coordinates but no features");
    assertRefused(bytes("series.npz"), options().groupColumn("x"), "--labels");
    assertRefused(bytes("objects.npy"), bags(), "never loaded", "allow_pickle=True");
    assertRefused(new byte[] {(byte) 0x80, 4, ']', '.'}, options(), "pickle.load", "np.save");
    assertRefused("PK\3\4slide/data.pkl", "torch.load", "np.save");
  }

  @ParameterizedTest
  @ValueSource(strings = {"series.h5", "series.npz", "compressed.npz", "v73.mat", "series.xlsx"})
  void aCutFileIsRefusedAndADamagedOneNeverCrashes(String name) throws IOException {
    byte[] whole = bytes(name);
    Path file = folder.resolve(name);
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      byte[] cut = Arrays.copyOf(whole, random.nextInt(16, whole.length - 22));
      assertRefused(cut, options(), "");
      Files.write(file, cut);
      assertThatThrownBy(() -> Datasets.read(file)).isInstanceOf(InputException.class);
      byte[] damaged = whole.clone();
      random.ints(8, 16, whole.length).forEach(at -> damaged[at] ^= (byte) (at + 1));
      Files.write(file, damaged);
      assertThat(catchThrowable(() -> show(Datasets.read(file))))
          .satisfiesAnyOf(
              failure -> assertThat(failure).isNull(),
              failure -> assertThat(failure).isInstanceOf(InputException.class));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"slides/h5/P0-S0.a1.h5", "slides/npy/P0-S0.a1.npy", "arrays/stored.npz"})
  void aFileThatIsSpoiledWhileInUseIsNamed(String name) throws IOException {
    byte[] whole = Files.readAllBytes(ARRAYS.resolveSibling(name));
    Path file = Files.write(folder.resolve("slide"), whole);
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    Bag bag = (Bag) Datasets.read(file, bags().build()).sample(0);
    Files.write(file, whole);
    assertThatThrownBy(() -> bag.only(0))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file + ": the file changed");
    Files.write(file, Arrays.copyOf(whole, 200));
    assertThatThrownBy(() -> bag.only(0)).hasMessageStartingWith(file + ": the file was cut short");
    Files.delete(file);
    assertThatThrownBy(() -> bag.only(0)).hasMessageStartingWith(file + ": the file disappeared");
  }

  @Test
  void aPartOfXHasTheLabelsThatAreNamedAlike() throws IOException {
    byte[] file =
        ArrayFiles.zip(
            Map.of(
                "X_train.npy", ArrayFiles.npy("2, 2", 1, 2, 3, 4),
                "y_train.npy", ArrayFiles.npy("2,", 0, 1),
                "X_test.npy", ArrayFiles.npy("2, 2", 5, 6, 7, 8),
                "y_test.npy", ArrayFiles.npy("2,", 1, 0)));

    assertThat(Texts.show(Texts.read(file, Texts.options().format("numpy:values=X_test"))))
        .isEqualTo("series 1=1[5 6] 2=0[7 8]");
  }

  @Test
  void aSheetOfNotesIsPassedOverAndRowsMayEndEarly() throws IOException {
    byte[] file =
        ArrayFiles.workbook("Measured in May\nSee the next sheet", "label,t1,t2\na,1.5,2\nb,3.5");

    assertThat(Texts.show(Texts.read(file, Texts.options())))
        .isEqualTo("series 1=a[1.5 2] 2=b[3.5]");
  }

  @Test
  void anHdf5TreeThatContainsItselfIsRefused() throws IOException {
    byte[] file = Files.readAllBytes(ARRAYS.resolve("coords-only.h5"));
    int node = new String(file, StandardCharsets.ISO_8859_1).indexOf("TREE\0");
    int level = node + 5;
    int firstChild = node + 32;
    ByteBuffer.wrap(file)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(level, (byte) 1)
        .putLong(firstChild, node);

    Texts.assertRefused(file, Texts.options(), "damaged", "loop");
  }
}
