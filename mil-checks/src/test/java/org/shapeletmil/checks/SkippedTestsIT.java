package org.shapeletmil.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * Ends the build by saying which tests it skipped, and why. If the property {@code mil.maySkip} is
 * set, a reason in which that pattern is not found fails the build.
 */
class SkippedTestsIT {
  private static final Pattern REPORT = Pattern.compile("(surefire|failsafe)-reports");

  /** A contract passes over what does not apply to a plug-in, and then nothing is missing. */
  private static final Pattern NOT_APPLICABLE =
      Pattern.compile("\\A.*(\\R\\s+at org\\.junit\\..*)*\\R\\s+at org\\.shapeletmil\\.testkit\\.");

  @Test
  void everySkippedTestIsNamedAndAllowed() throws Exception {
    Map<String, Integer> skipped =
        reasons(
            Project.files(Project.ROOT, ".xml").stream()
                .filter(file -> REPORT.matcher(file.getParent().getFileName().toString()).matches())
                .filter(file -> file.getFileName().toString().startsWith("TEST-"))
                .toList());

    skipped.forEach(
        (reason, count) -> System.out.printf("[WARNING] Skipped %d tests: %s%n", count, reason));
    Pattern allowed = Pattern.compile(System.getProperty("mil.maySkip", ""));
    assertThat(skipped.keySet())
        .as("reasons for skipping that mil.maySkip does not allow")
        .filteredOn(reason -> !allowed.matcher(reason).find())
        .isEmpty();
  }

  @Test
  void aMissingPartCountsAndAContractThatDoesNotApplyDoesNot(@TempDir Path folder)
      throws Exception {
    Path report =
        Files.writeString(
            folder.resolve("TEST-a.xml"),
            """
            <testsuite>
            <testcase><skipped>org.opentest4j.TestAbortedException: Assumption failed: no browser
              at org.junit.jupiter.api.Assumptions.assumeTrue(Assumptions.java:1)
              at org.shapeletmil.cli.Browser.open(Browser.java:1)
              at org.shapeletmil.testkit.Contract.check(Contract.java:1)</skipped></testcase>
            <testcase><skipped>org.opentest4j.TestAbortedException: Assumption failed: not definite
              at org.junit.jupiter.api.Assumptions.assumeTrue(Assumptions.java:1)
              at org.shapeletmil.testkit.Contract.check(Contract.java:1)</skipped></testcase>
            <testcase><skipped message="no shell"/></testcase>
            </testsuite>
            """);

    assertThat(reasons(List.of(report, report))).isEqualTo(Map.of("no browser", 2, "no shell", 2));
  }

  private static Map<String, Integer> reasons(List<Path> reports)
      throws IOException, ParserConfigurationException, SAXException {
    Map<String, Integer> reasons = new TreeMap<>();
    for (Path report : reports) {
      NodeList skips =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(report.toFile())
              .getElementsByTagName("skipped");
      for (int i = 0; i < skips.getLength(); i++) {
        Element skip = (Element) skips.item(i);
        String text = skip.getAttribute("message") + skip.getTextContent();
        if (!NOT_APPLICABLE.matcher(text).find()) {
          String reason = text.lines().findFirst().orElse("no reason was given");
          reasons.merge(reason.replaceFirst(".*Assumption failed: ", ""), 1, Integer::sum);
        }
      }
    }
    return reasons;
  }
}
