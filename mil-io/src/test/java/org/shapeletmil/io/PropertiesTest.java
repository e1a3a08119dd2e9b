package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.shapeletmil.io.Texts.forModelOf;
import static org.shapeletmil.io.Texts.lines;
import static org.shapeletmil.io.Texts.options;
import static org.shapeletmil.io.Texts.read;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.testkit.DataReaderContract;
import org.shapeletmil.timeseries.Synthetic;

/** Laws that hold for generated input. A failure names its seed. */
class PropertiesTest {
  private static final List<List<String>> LABELS =
      List.of(
          List.of("0", "1"),
          List.of("-1", "1", "2"),
          List.of("no", "yes"),
          List.of("a,b", "c;\"d\"", "é 你"),
          List.of("label", "0.5", "x\ny"));

  private static double value(SplittableRandom random, int style) {
    return switch (style) {
      case 0 -> random.nextGaussian();
      case 1 -> random.nextInt(4);
      default ->
          random.nextInt(6) == 0
              ? Double.NaN
              : Math.scalb(random.nextDouble() - 0.5, random.nextInt(-900, 900));
    };
  }

  private static Dataset randomData(SplittableRandom random) {
    int shape = random.nextInt(4);
    int style = random.nextInt(3);
    int dimension = shape == 0 ? random.nextInt(1, 3) : random.nextInt(1, 5);
    int shortest = random.nextInt(1, 4);
    List<String> labels = LABELS.get(random.nextInt(LABELS.size()));
    int extras = random.nextInt(8);
    Dataset.Builder data = Dataset.builder();
    int count = random.nextInt(1, 30);
    for (int row = 0; row < count; row++) {
      double[][] values =
          new double[shape == 0 ? dimension : shortest + random.nextInt(3)]
              [shape == 0 ? shortest + random.nextInt(4) : dimension];
      for (double[] line : values) {
        Arrays.setAll(line, j -> value(random, style));
      }
      values[0][0] = value(random, style % 2);
      Sample sample =
          switch (shape) {
            case 0 -> Series.ofChannels(values);
            case 1 -> Bag.of(values);
            case 2 ->
                Bag.sparse(
                    40,
                    new int[][] {{random.nextInt(40)}, {}},
                    new double[][] {{random.nextGaussian()}, {}});
            default ->
                new Sequence(
                    letters(
                        random, List.of("ACGT", "01", "a ,;\t\"'#é\n").get(style), 2 * shortest));
          };
      data.add(
          extras == 0 ? "id " + row + "," : Integer.toString(row + 1),
          sample,
          extras == 1 ? null : labels.get(random.nextInt(labels.size())),
          extras == 2 ? 0.5 + row : 1);
    }
    return data.build();
  }

  private static String letters(SplittableRandom random, String alphabet, int length) {
    return random
        .ints(length, 0, alphabet.length())
        .mapToObj(i -> alphabet.substring(i, i + 1))
        .collect(Collectors.joining());
  }

  @Test
  void whatIsWrittenReadsBack() throws IOException {
    for (int seed = 0; seed < 600; seed++) {
      Dataset data = randomData(new SplittableRandom(seed));
      StringWriter text = new StringWriter();
      Datasets.write(data, text);
      assertThatCode(() -> DataReaderContract.assertSameData(read(text.toString()), data))
          .as("seed %d:%n%s", seed, text)
          .doesNotThrowAnyException();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"data.tsv", "data.csv", "data.csv.gz"})
  void generatedDataIsWrittenInThePlainLayouts(String name, @TempDir Path folder) {
    for (Dataset data : List.of(Synthetic.cylinderBellFunnel(9, 16, 1), Synthetic.bags(8, 3, 1))) {
      Datasets.write(data, folder.resolve(name));
      DataReaderContract.assertSameData(
          Datasets.read(folder.resolve(name), options().header(false).build()), data);
    }
  }

  @Test
  void anyTableGivesDataOrAnInputErrorUnderAnyOptions() {
    List<String> cells =
        List.of(
            "0", "1", "2", "1.5", "-0,5", "", "?", "a", "b", "1.", "id", "bag", "label", "time",
            "t1", "t2", "# c", "\"", "1:2");
    List<UnaryOperator<ReadOptions.Builder>> settings =
        List.of(
            same -> same,
            same -> forModelOf("0,0.5,1\n1,1.5,2\n"),
            same -> forModelOf("bag,label,t1\n1,a,1\n2,b,2\n"),
            same -> forModelOf("a\tACG\nb\tTTG\n"),
            same -> same.kind(DataKind.BAGS),
            same -> same.kind(DataKind.STRINGS),
            same -> same.kind(DataKind.SERIES).header(true),
            same -> same.noLabels(true).idColumn("1"),
            same -> same.labelColumn("last").timeColumn("2"),
            same -> same.format("sparse").noLabels(true),
            same -> same.ignoredColumns(List.of("1")).weightColumn("2"));
    List<ReadOptions> options =
        settings.stream().map(setting -> setting.apply(options()).build()).toList();
    for (int seed = 0; seed < 4000; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      String separator = String.valueOf(",;\t ".charAt(random.nextInt(4)));
      int width = random.nextInt(1, 6);
      int variety = random.nextInt(2, cells.size() + 1);
      String text =
          lines(
              random.nextInt(1, 9),
              row ->
                  random
                      .ints(width + random.nextInt(12) / 11, 0, row == 0 ? cells.size() : variety)
                      .mapToObj(cells::get)
                      .collect(Collectors.joining(separator)));
      ReadOptions chosen = options.get(seed % options.size());
      Throwable failure = catchThrowable(() -> read(text, chosen.toBuilder()));
      if (failure != null) {
        assertThat(failure).as("seed %d:%n%s", seed, text).isInstanceOf(InputException.class);
      }
    }
  }

  @Test
  void numbersAreReadExactlyAsTheJdkReadsThem() {
    SplittableRandom random = new SplittableRandom(1);
    for (int run = 0; run < 20_000; run++) {
      String text =
          (random.nextBoolean() ? "-" : "")
              + letters(random, "0123456789", random.nextInt(1, 10))
              + "."
              + letters(random, "0123456789", random.nextInt(14))
              + (random.nextBoolean() ? "" : "e" + random.nextInt(-40, 40));
      assertThat(Double.doubleToLongBits(Numbers.PLAIN.parse(text)))
          .as(text)
          .isEqualTo(Double.doubleToLongBits(Double.parseDouble(text)));
    }
  }
}
