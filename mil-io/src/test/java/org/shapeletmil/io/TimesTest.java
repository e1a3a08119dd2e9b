package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shapeletmil.io.Texts.assertRefused;
import static org.shapeletmil.io.Texts.lines;
import static org.shapeletmil.io.Texts.read;
import static org.shapeletmil.io.Texts.show;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.ReadOptions;

/** Readings with times become steps of one length. */
class TimesTest {
  private final List<String> said = new ArrayList<>();
  @TempDir private Path folder;

  private ReadOptions.Builder options() {
    return ReadOptions.builder().onDetected(said::add).onWarning(said::add);
  }

  private ReadOptions.Builder after(String training) {
    Dataset data = read(training);
    return options().expecting(data.schema(), data.classes()).expectedReading(data.reading());
  }

  private static double wave(double seconds) {
    return Math.sin(2 * Math.PI * 3 * seconds);
  }

  private static String recording(String clock, double unit, int rate, DoubleUnaryOperator signal) {
    return "id,"
        + clock
        + ",x\n"
        + lines(
            2 * rate,
            i -> "a," + i / (rate * unit) + "," + signal.applyAsDouble((double) i / rate));
  }

  private static double[] values(Dataset data) {
    return ((Series) data.sample(0)).channel(0);
  }

  private static void assertIsTheWaveAt50Hz(double[] steps, double tolerance) {
    assertThat(steps).hasSize(100);
    for (int t = 6; t < 94; t++) {
      assertThat(steps[t]).as("step %s", t).isCloseTo(wave(t / 50.0), within(tolerance));
    }
  }

  private List<List<Double>> runs(String table, ReadOptions.Builder options) {
    List<List<Double>> runs = new ArrayList<>();
    Recordings.read(
        new ByteArrayInputStream(Texts.utf8(table)),
        "in",
        options.window(40).build(),
        new Recordings.Listener() {
          @Override
          public void onRecording(String id) {
            onPause();
          }

          @Override
          public void onPause() {
            runs.add(new ArrayList<>());
          }

          @Override
          public void onSteps(List<double[]> steps) {
            steps.forEach(step -> Iterables.getLast(runs).add(step[0]));
          }
        });
    return runs;
  }

  @ParameterizedTest
  @CsvSource({
    "time,1,100",
    "time,1,25",
    "time,1,64",
    "time,1,44",
    "time_ms,0.001,200",
    "time,0.001,100"
  })
  void anotherRateIsBroughtToTheModelsInFilesAndStreams(String clock, double unit, int rate) {
    String training = recording("time", 1, 50, TimesTest::wave);
    String later = recording(clock, unit, rate, TimesTest::wave);

    assertIsTheWaveAt50Hz(values(read(later, after(training))), 0.02);
    assertThat(said).singleElement().asString().contains("another rate brought to one step every");
    assertIsTheWaveAt50Hz(
        Doubles.toArray(Iterables.getOnlyElement(runs(later, after(training)))), 0.02);
  }

  @Test
  void aHumAboveTheModelsRateIsFilteredAndNotFoldedIn() {
    String hum = recording("time", 1, 200, t -> wave(t) + Math.sin(2 * Math.PI * 47 * t));
    assertIsTheWaveAt50Hz(
        values(read(hum, after(recording("time", 1, 50, TimesTest::wave)))), 0.03);
  }

  @Test
  void unevenReadingsAreJoinedByLines() {
    SplittableRandom random = new SplittableRandom(1);
    double[] times =
        DoubleStream.iterate(0, t -> t < 1.975, t -> t + random.nextDouble(0.002, 0.03)).toArray();
    String table =
        "id,time,x\n"
            + lines(times.length, i -> "a," + times[i] + "," + wave(times[i]))
            + "a,1.98,0\n";
    assertIsTheWaveAt50Hz(values(read(table, options().interval("50Hz"))), 0.06);
    assertThat(said).singleElement().asString().contains("uneven readings");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 1 2 4 5 8                                                | 0 1 2 NaN 3 4 NaN NaN 5
          0 10 21 29 40 51                                           | 0 1 2 3 4 5
          0 0 0 1 1 1 2 2 2 3                                        | 0 1 2 3 4 5 6 7 8 9
          0 2 3 5 6 8 9 11 13 14 16 17 19 20                         | 0 1 2 3 4 5 6 7 8 9 10 11 12 13
          0 1 2 3 5000 5001                                          | 0 1 2 3 NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN 4 5
          20240130 20240131 20240201 20240203                        | 0 1 2 NaN 3
          115957 115958 115959 120000 120001 | 0 1 2 3 4
          202311 202312 202401 202402                                 | 0 1 2 3
          2023Q3 2023Q4 2024Q1 2024Q2                                | 0 1 2 3
          01/11/2023 01/12/2023 01/01/2024 01/02/2024 01/03/2024 01/04/2024 01/05/2024 | 0 1 2 3 4 5 6
          2023-10-29T02:20 2023-10-29T02:40 2023-10-29T02:00 2023-10-29T02:20 | 0 1 2 3
          """)
  void readingsAtOneRateKeepTheirValuesHoweverTheyAreStamped(String stamps, String expected) {
    List<String> times = Splitter.on(' ').splitToList(stamps);
    String table = "id,time,x\n" + lines(times.size(), i -> "a," + times.get(i) + "," + i);
    assertThat(show(read(table, options().timeColumn("time"))))
        .isEqualTo("series a[" + expected + "]");
    assertThat(values(read(table, options().timeColumn("time").interval("none"))))
        .hasSize(times.size());
  }

  @Test
  void aModelThatDoesNotKnowItsStepKeepsTheRowsAndWarns() {
    String table = "id,time,x\na,0,1\na,1,2\na,2,3\na,4,4\n";
    assertThat(show(read(table, after(table).expectedReading(Map.of()))))
        .isEqualTo("series a[1 2 3 4]");
    assertThat(said).anyMatch(line -> line.contains("does not know its step"));
  }

  @Test
  void timesThatOnlyCountAreNoOtherRateAndAnUnknownUnitIsAQuestion() {
    String training = recording("time", 1, 50, TimesTest::wave);
    assertThat(values(read(recording("time", 0.02, 50, TimesTest::wave), after(training))))
        .isEqualTo(values(read(training)));

    String odd = recording("time", 0.01, 50, TimesTest::wave);
    assertRefused(odd, after(training), "rise by 2 a step", "--interval");
    assertThat(values(read(odd, after(training).interval("2")))).isEqualTo(values(read(training)));
    assertRefused(odd, options().interval("soon"), "'soon' is no interval");
  }

  @Test
  void timesThatAllSeriesShareAreTheSteps() {
    double[] hours = {0, 0.5, 1.25, 4, 9, 24};
    String training = "id,time,x\n" + lines(18, i -> i / 6 + "," + hours[i % 6] + "," + i % 7);
    assertThat(values(read(training))).containsExactly(0, 1, 2, 3, 4, 5);
    assertThat(show(read(training + "late,0,1\nlate,0.52,2\nlate,4.1,3\n")))
        .startsWith("series 0[0 1 2 3 4 5] ")
        .endsWith(" late[1 2 NaN 3]");
    assertThat(values(read("id,time,x\na,10,0\na,12,4\na,19,18\n", after(training))))
        .containsExactly(new double[] {0, 1, 2.5, 8, 18}, within(1e-12));
  }

  @Test
  void aPauseEndsARunOfAStreamAndOfAMeltedTable() {
    String training = recording("time", 1, 50, TimesTest::wave);
    IntFunction<String> time = i -> Double.toString(i / 50.0 + (i < 70 ? 0 : 3600));
    assertThat(runs("time,x\n" + lines(100, i -> time.apply(i) + "," + i), after(training)))
        .extracting(List::size)
        .containsExactly(70, 30);
    assertThat(
            runs(
                "id,time,channel,value\n" + lines(100, i -> "a," + time.apply(i) + ",x," + i),
                after(training).channelColumn("channel")))
        .extracting(List::size)
        .containsExactly(70, 30);
  }

  @Test
  void recordingsThatStartAgainScanAsTheyTrained() {
    String table =
        lines(
            240,
            i ->
                "%s,%s,%s,%s.5;"
                    .formatted(
                        7 + i / 80 % 2,
                        i / 40 % 2 == 0 ? "walk" : "run",
                        50 * (i % 40),
                        i * 7 % 11));
    Dataset trained = read(table, options().window(20));
    assertThat(
            runs(
                table,
                options()
                    .expecting(trained.schema(), trained.classes())
                    .expectedReading(trained.reading())))
        .extracting(List::size)
        .containsExactly(40, 40, 40, 40, 40, 40);
  }

  @ParameterizedTest
  @CsvSource({
    "50,3,0.0003",
    "50,10,0.0003",
    "50,40,0.0003",
    "100,10,0.0001",
    "200,200,0",
    "25,25,0"
  })
  void packetsAndWholeSecondsHaveTheRateOfTheirRows(int rate, int burst, double lag) {
    String table =
        "time,x\n"
            + lines(
                30 * rate,
                i ->
                    (double) (i / burst * burst) / rate
                        + i % burst * lag
                        + ","
                        + wave((double) i / rate));
    ReadOptions.Builder options = after(recording("time", 1, 50, TimesTest::wave));
    for (double[] steps :
        List.of(
            values(read(table, options)),
            Doubles.toArray(Iterables.getOnlyElement(runs(table, options))))) {
      assertThat(steps).hasSize(1500);
      assertIsTheWaveAt50Hz(Arrays.copyOfRange(steps, 1000, 1100), 0.02);
    }
  }

  @Test
  void channelsThatAreChartedOneAfterTheOtherKeepTheirOwnStep() {
    String table =
        "id,time,variable,value\n"
            + lines(
                40,
                i ->
                    "a,"
                        + (3600 * (i / 2) + i % 2 * (1 + i * 7 % 50))
                        + (i % 2 == 0 ? ",hr," : ",sbp,")
                        + (60 + i * 3 % 17));
    Dataset data = read(table);
    assertThat(values(data)).hasSize(20).startsWith(60, 66, 72);
    assertThat(((Series) data.sample(0)).channel(1)[1]).isCloseTo(69, within(0.1));
  }

  @Test
  void aStreamGoesOnPastATimeThatCannotBeReadAndSaysSo() {
    String stream = "time,x\n" + lines(100, i -> (i == 70 ? "#REF!" : i / 50.0) + ",1.5");
    assertThat(runs(stream, after(recording("time", 1, 50, TimesTest::wave))))
        .extracting(List::size)
        .containsExactly(100);
    assertThat(said).anyMatch(line -> line.contains("line 72: '#REF!' is no time"));
  }

  @Test
  void aStreamMayChangeItsRate() {
    String stream =
        "time,x\n" + lines(6000, i -> (i < 2000 ? i / 50.0 : 40 + (i - 2000) / 100.0) + ",1.5");
    assertThat(
            Iterables.getOnlyElement(runs(stream, after(recording("time", 1, 50, TimesTest::wave))))
                .size())
        .isBetween(4000, 4070);
  }

  @Test
  void aRateThatGoesWithTheClassLeavesNoTraceInATableOrAFolder() throws IOException {
    StringBuilder table = new StringBuilder("id,label,time,x\n");
    for (int s = 0; s < 8; s++) {
      String label = s % 2 == 0 ? "case" : "control";
      int fold = 1 + s % 2;
      String start = s + "," + label + ",";
      IntFunction<String> row = i -> fold * i / 100.0 + "," + (fold * i * 37 % 11 + 0.5);
      table.append(lines(40, i -> start + row.apply(i)));
      Files.writeString(
          Files.createDirectories(folder.resolve(label)).resolve(s + ".csv"),
          "time,x\n" + lines(40, row));
    }
    for (Dataset data :
        List.of(read(table.toString(), options()), Datasets.read(folder, options().build()))) {
      assertThat(Set.copyOf(data.samples())).hasSize(1);
      assertThat(data.reading()).containsEntry("interval", "0.02");
    }
    assertThat(said).filteredOn(line -> line.contains("rate goes with the class")).hasSize(2);
  }

  @Test
  void timestampsOfTsFilesAreTimesToo() {
    assertThat(show(read("@timeStamps true\n@classLabel false\n@data\n(0,1),(1,2),(2,3),(4,4)\n")))
        .isEqualTo("series 1[1 2 3 NaN 4]");
  }
}
