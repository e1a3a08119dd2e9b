package org.shapeletmil.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.shapeletmil.io.Datasets;
import org.shapeletmil.timeseries.Synthetic;

/** The manual's Java runs and its links lead somewhere. */
class DocsTest {
  @TempDir private Path folder;

  static List<Page> pages() throws IOException {
    List<Page> pages = new ArrayList<>();
    pages.add(Page.read(Project.ROOT.resolve("README.md")));
    pages.add(Page.read(Project.ROOT.resolve("CHANGELOG.md")));
    pages.add(Page.read(Project.ROOT.resolve("examples/README.md")));
    for (Path file : Project.files(Project.ROOT.resolve("docs"), ".md")) {
      pages.add(Page.read(file));
    }
    return pages;
  }

  static List<Page> pagesWithJava() throws IOException {
    return pages().stream().filter(page -> !page.javaBlocks().isEmpty()).toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void relativeLinksResolve(Page page) throws IOException {
    assertThat(page.brokenLinks()).as("broken links in %s", page).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("pagesWithJava")
  void javaBlocksCompileAndRun(Page page) throws Exception {
    // Generated series of two classes stand in for the files that the manual names.
    Datasets.write(Synthetic.motif(30, 64, 1), folder.resolve("GunPoint_TRAIN.tsv"));
    Datasets.write(Synthetic.motif(30, 64, 2), folder.resolve("GunPoint_TEST.tsv"));
    new PageProgram(page, folder).check();
  }

  @Test
  void aMissingFileOrHeadingIsFound() throws IOException {
    Page page = page("# A `b`, c\n[1](#a-b-c) [2](page.md#d) ![3](no.png) [4](page.md)");
    assertThat(page.brokenLinks()).containsExactly("page.md#d", "no.png");
  }

  @Test
  void aBlockThatDoesNotCompileIsNamedByItsLine() {
    assertThatThrownBy(() -> check("Text\n\n```java\nMil.noSuchMethod();\n```\n"))
        .hasMessageContaining("Block3.java:4");
  }

  @Test
  void aBlockThatThrowsIsNamedByItsLine() {
    assertThatThrownBy(() -> check("```java\nint i = 0;\nList.of().get(i);\n```\n"))
        .hasMessageContaining("Block1.java:3");
  }

  private Page page(String text) throws IOException {
    return Page.read(Files.writeString(folder.resolve("page.md"), text));
  }

  private void check(String text) throws IOException, InterruptedException {
    new PageProgram(page(text), folder).check();
  }
}
