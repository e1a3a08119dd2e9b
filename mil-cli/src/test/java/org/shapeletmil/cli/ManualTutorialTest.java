package org.shapeletmil.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The tutorial's commands run in a shell, one after another, and print what the page shows. */
@DisabledOnOs(OS.WINDOWS)
class ManualTutorialTest {
  private static final String PAGE = "tutorial.md";

  /** A command after its prompt, and the lines up to the next prompt or the end of the block. */
  private static final Pattern STEP = Pattern.compile("(?ms)^\\$ ([^\n]+)\n(.*?)(?=^\\$ |^```)");

  private static final Pattern NUMBER = Pattern.compile("-?\\d+(?:\\.\\d+)?(?:E-?\\d+)?");
  private static final Pattern TIMING = Pattern.compile(" in [\\d.]+ s\\b");

  /** Only a slow machine takes long enough to log its progress. */
  private static final Pattern PROGRESS = Pattern.compile("mil: .* \\d+/\\d+");

  /** A processor without fused multiply-add rounds otherwise, and so selects other shapelets. */
  private static final double ABSOLUTE_TOLERANCE = 0.03;

  private static final double RELATIVE_TOLERANCE = 0.05;

  @TempDir private Path folder;

  @Test
  void theCommandsPrintWhatThePageShows() throws IOException, InterruptedException {
    Launcher launcher = new Launcher(folder.resolve("home"));
    Path work = Files.createDirectory(folder.resolve("work"));
    List<String> printed = new ArrayList<>();
    StringBuilder current = new StringBuilder();
    Matcher step = STEP.matcher(Manual.read(PAGE));
    while (step.find()) {
      String output = run(step.group(1), launcher, work);
      printed.add(output);
      step.appendReplacement(
          current, Matcher.quoteReplacement("$ " + step.group(1) + "\n" + output));
    }
    Manual.rewriteIfAsked(PAGE, step.appendTail(current).toString());

    List<MatchResult> shown = STEP.matcher(Manual.read(PAGE)).results().toList();
    assertThat(shown).hasSameSizeAs(printed);
    for (int i = 0; i < shown.size(); i++) {
      assertAlike(shown.get(i).group(1), shown.get(i).group(2), printed.get(i));
    }
    assertThat(work.resolve("cv.html")).isNotEmptyFile();
    assertThat(work.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void timingsAndRoundingMayDifferButWordsAndFiguresMayNot() {
    String shown = "accuracy  0.950 in 0.9 s";
    assertAlike("mil", shown, "accuracy 0.96 in 31.0 s");
    assertThatThrownBy(() -> assertAlike("mil", shown, "accuracy  0.850 in 0.9 s"))
        .isInstanceOf(AssertionError.class);
    assertThatThrownBy(() -> assertAlike("mil", shown, "recall  0.950 in 0.9 s"))
        .isInstanceOf(AssertionError.class);
  }

  /** Returns both streams of a command line, in the order in which a terminal would show them. */
  private String run(String line, Launcher launcher, Path work)
      throws IOException, InterruptedException {
    ProcessBuilder shell = launcher.command().directory(work.toFile());
    String script = shell.command().get(1);
    shell.command("bash", "-c", "mil() { bash \"$0\" \"$@\"; }; exec 2>&1; " + line, script);
    Run run = Run.of(shell, folder);
    assertThat(run.status()).as("%s%n%s", line, run.out()).isZero();
    return run.out()
        .lines()
        .filter(text -> !PROGRESS.matcher(text).matches())
        .map(text -> text + "\n")
        .collect(joining());
  }

  private static void assertAlike(String command, String shown, String printed) {
    String what = "the output of '" + command + "'; to update the page: " + Manual.REWRITE;
    assertThat(words(shown)).as("%s", what).isEqualTo(words(printed));
    double[] expected = figures(printed);
    double[] actual = figures(shown);
    for (int i = 0; i < expected.length; i++) {
      double tolerance = Math.max(ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE * Math.abs(expected[i]));
      assertThat(actual[i]).as("%s", what).isCloseTo(expected[i], within(tolerance));
    }
  }

  private static String words(String output) {
    return NUMBER.matcher(output).replaceAll("#").replaceAll(" +", " ");
  }

  private static double[] figures(String output) {
    return NUMBER
        .matcher(TIMING.matcher(output).replaceAll(""))
        .results()
        .mapToDouble(number -> Double.parseDouble(number.group()))
        .toArray();
  }
}
