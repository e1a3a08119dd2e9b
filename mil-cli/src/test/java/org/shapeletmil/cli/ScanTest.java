package org.shapeletmil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.shapeletmil.cli.Run.mil;
import static org.shapeletmil.cli.Run.piping;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.model.WindowScanner;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.io.Datasets;
import org.shapeletmil.io.Models;
import org.shapeletmil.timeseries.Synthetic;

class ScanTest {
  private static final int LENGTH = 24;
  private static final Dataset PIECES = Synthetic.motif(12, LENGTH, 2);
  private static final double[] RECORDING =
      PIECES.samples().stream()
          .flatMapToDouble(piece -> Arrays.stream(((Series) piece).channel(0)))
          .toArray();

  @TempDir private static Path folder;
  private static Model model;
  private static Path modelFile;

  @BeforeAll
  static void train() {
    modelFile = save(Synthetic.motif(30, LENGTH, 1), "one.mil");
    model = Models.read(modelFile);
  }

  private static Path save(Dataset data, String name) {
    Model trained = Mil.trainer().option("members", 2).lengths(8).build().train(data);
    Models.write(trained.withTrainingData(data), folder.resolve(name));
    return folder.resolve(name);
  }

  /** Fills a row's pattern with each step's number, value and negated value. */
  private static String rows(String pattern, int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(t -> pattern.formatted(t, RECORDING[t], -RECORDING[t]) + "\n")
        .collect(Collectors.joining());
  }

  private static String expected(String id, int from, int to, int window, int step) {
    StringBuilder rows = new StringBuilder();
    for (int t = 0; from + t + window <= to; t += step) {
      Prediction p =
          model.predict(Series.of(Arrays.copyOfRange(RECORDING, from + t, from + t + window)));
      rows.append(
          "%s,%s,%s,%s,%s,%s\n"
              .formatted(
                  id,
                  t,
                  t + window,
                  p.label(),
                  p.probabilities().get(0),
                  p.probabilities().get(1)));
    }
    return rows.toString();
  }

  private static String body(Run run) {
    assertThat(run.succeeded().out()).startsWith("id,from,to,label,probability_");
    return run.out().substring(run.out().indexOf('\n') + 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                   | %2$s
          ecg                  | %2$s
          time,value           | %s,%s
          ''                   | %s.5  %s
          elapsed;value;label  | %s;%s;motif
          ',value'             | %s,%s
          '"when","value"'     | '"2024-01-01 10:00:00.%03d",%s'
          ''                   | walk,%s,%s;
          """)
  void eachRowIsThePredictionForItsWindowWhateverTheLayout(String header, String pattern) {
    Run run = piping(header + "\n" + rows(pattern, 0, 100), "scan", modelFile, "-", "--step", 7);

    assertThat(body(run)).isEqualTo(expected("1", 0, 100, LENGTH, 7));
  }

  @Test
  void aStepMayExceedTheWindowInACompressedFile() throws IOException {
    Path file = folder.resolve("long.txt.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(rows("%2$s", 0, 200).getBytes(StandardCharsets.UTF_8));
    }
    Path csv = folder.resolve("windows.csv");
    mil("scan", modelFile, file, "--window", 20, "--step", 33, "-o", csv).succeeded();

    assertThat(csv).content().endsWith("\n" + expected("1", 0, 200, 20, 33)).hasLineCount(7);
  }

  @Test
  void eachIdStartsAtStepZeroAndStaysText() {
    String table =
        "id,time,x\n"
            + rows("=a,%s,%s", 0, 60)
            + rows("short,%s,%s", 0, 5)
            + rows("b,%s,%s", 60, 110);
    Run run = piping(table, "scan", modelFile, "-");

    assertThat(body(run))
        .isEqualTo(expected("'=a", 0, 60, LENGTH, LENGTH) + expected("b", 60, 110, LENGTH, LENGTH));
    assertThat(run.err()).contains("no rows for 1 series shorter");
  }

  @Test
  void devicesThatTakeTurnsAreScannedEachAsAWhole() {
    Path windowed = folder.resolve("windowed.mil");
    String training = "time,x,label\n" + rows("%s,%s,a", 0, 120) + rows("%s,%s,b", 120, 240);
    piping(training, "train", "-", "--window", LENGTH, "--members", 2, "-o", windowed).succeeded();
    String sorted = "time,device,x\n" + rows("%s,p,%s", 0, 60) + rows("%s,q,%3$s", 0, 60);
    String expected =
        body(piping(sorted, "scan", windowed, "-", "--step", 9, "--id-column", "device"));

    assertThat(expected).hasLineCount(10);
    assertThat(
            body(
                piping(
                    "time,device,x\n" + rows("%1$s,p,%2$s\n%1$s,q,%3$s", 0, 60),
                    "scan",
                    windowed,
                    "-",
                    "--step",
                    9)))
        .isEqualTo(expected);
  }

  @Test
  void theFlagsThatInspectPrintsCanBePasted() throws IOException {
    String table = "Export\nid;time;x\n" + rows("a;%s;%s", 0, 30).replace('.', ',');
    JsonNode found = piping(table, "inspect", "-", "--json").json();
    List<String> flags =
        Splitter.on(' ')
            .omitEmptyStrings()
            .splitToList(String.join(" ", found.findValuesAsText("flags")));
    JsonNode byHand = piping(table, "inspect", "-", "--json", flags).json();

    assertThat(byHand.findValuesAsText("flags"))
        .containsExactlyInAnyOrderElementsOf(found.findValuesAsText("flags"));
    assertThat(byHand.findValuesAsText("reason"))
        .filteredOn(why -> !why.startsWith("given"))
        .containsExactly("all that are left");
  }

  @Test
  void ordinarySeriesAreScannedOneByOne() throws IOException {
    Path file = folder.resolve("pieces.tsv");
    Datasets.write(PIECES, file);
    String all =
        IntStream.range(0, PIECES.size())
            .mapToObj(row -> expected(PIECES.id(row), row * LENGTH, (row + 1) * LENGTH, 16, 8))
            .collect(Collectors.joining());

    assertThat(body(mil("scan", modelFile, file, "--window", 16, "--step", 8))).isEqualTo(all);
    assertThat(
            body(
                piping(
                    Files.readString(file), "scan", modelFile, "-", "--window", 16, "--step", 8)))
        .isEqualTo(all);
  }

  @Test
  void channelsAreMatchedByName() {
    Dataset.Builder named = Dataset.builder().names(List.of("up", "down"));
    for (int row = 0; row < PIECES.size(); row++) {
      double[] up = ((Series) PIECES.sample(row)).channel(0);
      named.add(
          Series.ofChannels(new double[][] {up, Arrays.stream(up).map(x -> -x).toArray()}),
          PIECES.label(row));
    }
    Path two = save(named.build(), "two.mil");
    Prediction first = Models.read(two).predict(named.build().sample(0));

    assertThat(
            body(piping("down,other,up\n" + rows("%3$s,%1$s,%2$s", 0, LENGTH), "scan", two, "-")))
        .contains("," + first.probabilities().get(0) + ",");
    assertThat(piping("left,right\n" + rows("%2$s,%3$s", 0, 50), "scan", two, "-").refusal())
        .contains("up, down");
    String users =
        "user,up,down\n" + rows("7,%2$s,%3$s", 0, LENGTH + 5) + rows("8,%2$s,%3$s", 0, LENGTH);
    assertThat(body(piping(users, "scan", two, "-")).lines().map(row -> row.substring(0, 4)))
        .containsExactly("7,0,", "8,0,");
  }

  @Test
  void eventsAreTheRunsOfWindowsAndAGapEndsOne() {
    String input = rows("%2$s", 0, 150) + "NaN\n".repeat(40) + rows("%2$s", 150, RECORDING.length);
    List<String[]> windows =
        body(piping(input, "scan", modelFile, "-", "--step", 3))
            .lines()
            .map(line -> line.split(",", -1))
            .toList();
    Run run = piping(input, "scan", modelFile, "-", "--step", 3, "--events");

    int next = 0;
    String[] before = null;
    for (String line : body(run).lines().toList()) {
      String[] event = line.split(",", -1);
      List<String[]> merged = windows.subList(next, next + Integer.parseInt(event[6]));
      next += merged.size();
      assertThat(merged).allMatch(window -> window[3].equals(event[3]));
      assertThat(event[1]).isEqualTo(merged.get(0)[1]);
      assertThat(event[2]).isEqualTo(merged.get(merged.size() - 1)[2]);
      assertThat(Double.parseDouble(event[4]))
          .isCloseTo(
              merged.stream().mapToDouble(window -> Double.parseDouble(window[4])).sum()
                  / merged.size(),
              within(1e-12));
      if (before != null && before[3].equals(event[3])) {
        assertThat(Integer.parseInt(event[1]))
            .isGreaterThan(Integer.parseInt(before[2]) - LENGTH + 3);
      }
      before = event;
    }
    assertThat(next).isEqualTo(windows.size());
    assertThat(run.err()).contains("6 windows without any value");
  }

  @Test
  @Timeout(120)
  void aRowIsWrittenWhileTheInputIsStillOpen() throws Exception {
    PipedOutputStream sensor = new PipedOutputStream();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Streams streams =
        new Streams(new PipedInputStream(sensor, 1 << 16), out, new ByteArrayOutputStream(), false);
    CompletableFuture<Integer> status =
        CompletableFuture.supplyAsync(
            () -> new MilCommand(streams).run("scan", modelFile.toString(), "-"));

    sensor.write(rows("%2$s", 0, LENGTH).getBytes(StandardCharsets.UTF_8));
    sensor.flush();
    while (!status.isDone()
        && !out.toString(StandardCharsets.UTF_8).endsWith(expected("1", 0, LENGTH, LENGTH, 1))) {
      Thread.sleep(10);
    }
    assertThat(status).isNotDone();
    sensor.close();
    assertThat(status.get()).isZero();
  }

  @Test
  void pushingStepByStepGivesTheSameWindows() {
    List<WindowScanner.Span> spans = new ArrayList<>();
    WindowScanner scanner = WindowScanner.ofWindows(model, LENGTH, LENGTH, spans::add);
    Arrays.stream(RECORDING).forEach(scanner::push);

    assertThat(spans.stream().map(WindowScanner.Span::prediction)).isEqualTo(model.predict(PIECES));
    assertThatThrownBy(() -> scanner.push(1, 2)).isInstanceOf(InputException.class);
  }

  @Test
  void valuesInOtherUnitsGetAWarning() {
    String scaled =
        Arrays.stream(RECORDING)
            .mapToObj(x -> 5000 + 1000 * x + "\n")
            .collect(Collectors.joining());

    assertThat(piping(scaled, "scan", modelFile, "-").succeeded().err())
        .contains("warning: the first windows");
    assertThat(piping(rows("%2$s", 0, 200), "scan", modelFile, "-").succeeded().err())
        .doesNotContain("warning");
  }

  @Test
  void whatCannotBeScannedIsRefusedByName() {
    assertThat(piping(rows("%2$s", 0, 10), "scan", modelFile, "-").refusal())
        .contains("24 steps", "--window");
    assertThat(piping(rows("%2$s,%3$s", 0, 50), "scan", modelFile, "-").refusal())
        .contains("1 channel", "--ignore-columns");
    assertThat(piping("1\n2\nx\n", "scan", modelFile, "-").refusal()).contains("line 3", "'x'");
    Path old =
        Path.of(System.getProperty("mil.root"), "mil-io/src/test/resources/format-1/series.mil");
    assertThat(piping(rows("%2$s", 0, 50), "scan", old, "-").refusal()).contains("--window");
    assertThat(body(piping(rows("%2$s", 0, 50), "scan", old, "-", "--window", 25))).hasLineCount(2);
  }

  @Test
  void aTimeThatGoesBackEndsTheScanAndItsRemedyWorks() {
    String table = "time,x\n" + rows("%s,%s", 0, 48) + rows("%s,%s", 0, 48);
    Run run = piping(table, "scan", modelFile, "-");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("line 50", "goes back", "--ignore-columns 1");
    assertThat(run.out()).endsWith(expected("1", 0, 48, LENGTH, LENGTH));
    assertThat(body(piping(table, "scan", modelFile, "-", "--ignore-columns", 1))).hasLineCount(4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Report", "sep=,", "Pump 7,\n,", "```csv", "Sensor log\n\nExported on Monday"})
  void titlesAboveTheHeaderArePassedOver(String titles) {
    Run run = piping(titles + "\ntime,value\n" + rows("%s,%s", 0, 50), "scan", modelFile, "-");

    assertThat(body(run)).isEqualTo(expected("1", 0, 50, LENGTH, LENGTH));
  }
}
