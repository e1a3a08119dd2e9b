package org.shapeletmil.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Booleans;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.TargetEvaluation;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.timeseries.Synthetic;
import org.w3c.dom.Element;

/** Uses the report in a real browser. After every test, its console must be empty. */
class ReportPageTest {
  private static final String CASE_NAMES = "#case-list figcaption b";
  private static final String RIGHT_ARROW = "\uE014";

  @TempDir private static Path folder;
  private static Browser browser;

  /** Started by the first test, so that each one is reported as skipped where there is none. */
  @BeforeEach
  void startBrowser() throws Exception {
    if (browser == null) {
      browser = new Browser(folder);
    }
  }

  @AfterEach
  void consoleIsEmpty() throws Exception {
    if (browser != null) {
      assertThat(browser.console()).isEmpty();
    }
  }

  @AfterAll
  static void stopBrowser() throws Exception {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void casesCanBeFilteredAndPaged() throws Exception {
    open(Planted.series(20, 3, "motif", "noise"));
    assertThat(browser.texts("#facts dd")).contains("20", "85.0%");
    assertThat(browser.texts("#position")).containsExactly("1–8 of 20");
    browser.click("#next");
    assertThat(browser.texts("#position")).containsExactly("9–16 of 20");

    browser.click("#wrong-filter");
    assertThat(browser.texts(CASE_NAMES))
        .containsExactlyInAnyOrder("Case s0", "Case s1", "Case s2");
    browser.click("#class-filter option[value='0']");
    assertThat(browser.texts(CASE_NAMES)).containsExactly("Case s1");
    browser.type("#id-filter", "zz");
    assertThat(browser.texts("#position")).containsExactly("No case fits");
  }

  @Test
  void aSeriesShowsItsMotifOnTheRightChannel() throws Exception {
    open(Planted.series(20, 0, "motif", "noise"));
    assertThat(browser.texts("#case-list figure:first-child text"))
        .contains("channel 0", "channel 1", "for motif");
    assertThat(browser.texts("#case-list figure:first-child .line title"))
        .startsWith("Finding 1 (motif) at steps 7 to 10");
    assertThat(browser.texts("#case-list figure:nth-child(2) .line title"))
        .startsWith("Finding 1 (motif) is absent");
    assertThat(browser.texts("#patterns figcaption .note"))
        .containsExactly("Shapelet 0: 4 steps", "Shapelet 1: 4 steps");
  }

  @ParameterizedTest
  @CsvSource({
    "false, true value, RMSE, prediction",
    "true, share without the event, Log-rank test, hazard ratio"
  })
  void numbersAndSurvivalHaveTheirOwnPictures(
      boolean survival, String axis, String figure, String caption) throws Exception {
    Dataset series = Synthetic.motif(40, 32, 1);
    double[] targets =
        IntStream.range(0, 40).mapToDouble(row -> 50 * series.classOf(row) + row).toArray();
    boolean[] events =
        Booleans.toArray(IntStream.range(0, 40).mapToObj(row -> row % 5 > 0).toList());
    Dataset data = survival ? series.withSurvival(targets, events) : series.withTargets(targets);

    browser.open(
        Files.writeString(
            folder.resolve(survival + ".html"),
            new Report(Mil.trainer().option("members", 4).build().fit(data), data).html("Report")));

    assertThat(browser.texts("#quality text")).contains(axis);
    assertThat(String.join(" ", browser.texts("#quality figure")))
        .contains("held-out training cases", figure);
    assertThat(browser.texts("#case-list figcaption"))
        .hasSize(8)
        .allSatisfy(text -> assertThat(text).contains(caption).doesNotContain("NaN", "undefined"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCrossValidationHasItsCurvesItsMistakesAndItsCommand(boolean numbers) throws Exception {
    Planted planted = Planted.series(20, 3, "<b>motif", "noise");
    Dataset doses =
        planted
            .data()
            .withTargets(
                IntStream.range(0, 20).mapToDouble(row -> row == 4 ? 9 : row % 2).toArray());
    ValidationReport.Part part =
        numbers
            ? ValidationReport.Part.of(
                TargetEvaluation.of(
                    Mil.trainer()
                        .option("members", 4)
                        .build()
                        .fit(doses.subset(IntStream.range(5, 20).toArray())),
                    doses),
                doses)
            : ValidationReport.Part.of(
                planted.model().predict(planted.data()), planted.data(), Optional.of("<b>motif"));

    browser.open(
        Files.writeString(
            folder.resolve("cv.html"),
            new ValidationReport(
                    part,
                    List.of(List.of(List.of("", "AUC"), List.of("the model", "0.9"))),
                    List.of("a <i>warning"),
                    5,
                    1,
                    List.of(List.of("command", "mil cv x")))
                .html("Title")));

    assertThat(browser.texts("#quality figcaption"))
        .isEqualTo(
            numbers
                ? List.of("Predicted against true values")
                : List.of("ROC", "Precision and recall", "Calibration", "Confusion matrix"));
    assertThat(browser.texts("#mistakes td:first-child").subList(0, numbers ? 1 : 3))
        .containsExactlyInAnyOrderElementsOf(numbers ? List.of("s4") : List.of("s0", "s1", "s2"));
    assertThat(browser.texts(".notice")).containsExactly("a <i>warning");
    assertThat(browser.texts("#reproduction code")).containsExactly("mil cv x");
  }

  @Test
  void aFindingInTheSpectrumNamesItsBand() throws Exception {
    Dataset data = Synthetic.motif(30, 64, 1);
    Model model =
        Mil.trainer()
            .option("view", "spectrum:from=0.025,to=0.25")
            .option("members", 4)
            .maxShapelets(1)
            .build()
            .train(data);
    open(new Planted(model, data));
    assertThat(browser.texts("#patterns figcaption .note"))
        .containsExactly("Shapelet 0: spectrum at periods of 4 to 40 steps");
    assertThat(browser.texts("#patterns text")).contains("frequency, in cycles a step");
    StringWriter json = new StringWriter();
    new Report(model, data.subset(0)).writeJson(json);
    assertThat(json.toString())
        .containsIgnoringWhitespaces("\"band\": {\"from\": 0.025, \"to\": 0.25}");
  }

  @Test
  void theMarginLossFollowsTheSliderAndIsNoGuarantee() throws Exception {
    open(Planted.series(20, 3, "motif", "noise"));
    assertThat(browser.texts("#quality figcaption"))
        .containsExactly("Confusion matrix", "ROC", "Calibration", "Margins");
    assertThat(browser.texts("#margin-loss").get(0))
        .contains("is 15.0%", "up to constants", "not a guarantee");
    browser.type("#rho", RIGHT_ARROW.repeat(75));
    assertThat(browser.texts("#margin-loss").get(0)).contains("is 100.0%");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 20})
  void aBagRanksItsWitnessFirst(int features) throws Exception {
    open(Planted.bags(features));
    browser.type("#id-filter", "9");
    assertThat(browser.texts("#case-list text"))
        .filteredOn(text -> text.startsWith("instance"))
        .hasSize(10)
        .startsWith("instance 2");
    assertThat(browser.texts("#case-list .note"))
        .contains("The 5 highest and lowest of 19 instances.");
  }

  @Test
  void aBagWithCoordinatesIsAMapWithItsWitnessInTheFullColourOfItsClass() throws Exception {
    Planted planted = Planted.bags(3);
    Bag bag = (Bag) planted.data().sample(2);
    double[][] places = new double[bag.size()][];
    Arrays.setAll(places, i -> new double[] {512 + 256 * (i % 3), 256 * Math.floorDiv(i, 3)});
    Dataset placed = Dataset.builder().add(bag.withCoordinates(Bag.of(places)), "yes").build();
    open(new Planted(planted.model(), placed));
    assertThat(browser.texts(".map rect")).hasSize(7);
    assertThat(browser.texts(".map rect:nth-child(3)[fill='rgb(230,159,0)']")).hasSize(1);
    assertThat(browser.texts("#case-list text")).contains("x 512 to 1280; y 0 to 768, downwards");
  }

  @Test
  void aRecordingGetsASmallPageWithACloseUpOfItsEvent() throws Exception {
    Model model = Planted.series(2, 0, "motif", "noise").model();
    double[][] channels = new double[2][];
    Arrays.setAll(channels, c -> new Random(c).doubles(200_000, -0.5, 0.5).toArray());
    System.arraycopy(Planted.MOTIF, 0, channels[1], 123_456, Planted.MOTIF.length);
    Dataset recording = Dataset.builder().add(Series.ofChannels(channels), null).build();
    assertThat(new Report(model, recording).html("").length()).isLessThan(100_000);
    open(new Planted(model, recording));
    assertThat(browser.texts("#case-list .line title").get(0)).endsWith("steps 123,456 to 123,459");
    assertThat(browser.texts("#case-list text"))
        .contains("123400", "close-up around the most important step");
  }

  @Test
  void aStringListsItsSubstringFirst() throws Exception {
    open(Planted.strings());
    assertThat(browser.texts("#case-list figure:first-child text"))
        .containsSequence("+1.5", "Finding 1 (yes) at letters 7 to 10");
    assertThat(String.join("", browser.texts(".logo text"))).contains("xyz😀");
    assertThat(browser.texts("#case-list .note"))
        .anyMatch(note -> note.startsWith("Letters 0 to 599 of"));
  }

  @Test
  void oneCaseWithoutALabelGetsNoQualityFigures() throws Exception {
    Planted planted = Planted.series(2, 0, "motif", "noise");
    open(new Planted(planted.model(), planted.withoutLabels().subset(0)));
    assertThat(browser.texts("h2"))
        .containsExactly("What the model looks for", "Case by case", "Training");
    assertThat(browser.texts(CASE_NAMES)).containsExactly("Case 1");
  }

  @Test
  void aLargeFileSaysThatOnlySomeCasesAreShown() throws Exception {
    open(Planted.series(1500, 0, "motif", "noise"));
    assertThat(browser.texts("#cases .notice").get(0)).contains("1,000 cases of 1,500");
    assertThat(browser.texts(CASE_NAMES)).hasSize(8);
  }

  @Test
  void labelsAndTitlesStayText() throws Exception {
    String label = "</script><img src=x>{{script}}";
    String title = "<b>&amp; $1 {{data}}";
    Planted planted = Planted.series(6, 1, label, "<!--\"'\\");
    browser.open(
        Files.writeString(
            folder.resolve("escaped.html"),
            new Report(planted.model(), planted.data()).html(title)));
    assertThat(browser.texts("h1")).containsExactly(title);
    assertThat(browser.texts("#class-filter option"))
        .containsExactlyInAnyOrder("all", label, "<!--\"'\\");
    assertThat(browser.texts("img")).isEmpty();
  }

  @Test
  @Timeout(120)
  void aFigureIsSavedAsSvgThatStandsAlone() throws Exception {
    open(Planted.series(6, 0, "motif", "noise"));
    browser.click("#training .save");
    Path saved = folder.resolve("Training-curve.svg");
    while (!Files.exists(saved) || Files.size(saved) == 0) {
      Thread.sleep(50);
    }
    Element svg =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(saved.toFile())
            .getDocumentElement();
    assertThat(svg.getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
    assertThat(svg.getTextContent()).contains("boosting round", "edge", "margin");
    assertThat(browser.run("return performance.getEntriesByType('resource')")).isEmpty();
  }

  private static void open(Planted planted) throws Exception {
    Path page = Files.createTempFile(folder, "report", ".html");
    browser.open(
        Files.writeString(page, new Report(planted.model(), planted.data()).html("Report")));
  }
}
