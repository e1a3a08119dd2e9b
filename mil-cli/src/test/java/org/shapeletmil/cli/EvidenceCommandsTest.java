package org.shapeletmil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shapeletmil.cli.Run.mil;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A motif that is planted in DNA, as the commands export and score it. */
class EvidenceCommandsTest {
  private static final String MOTIF = "GATTACAGGC";

  @TempDir private static Path folder;
  private static Path data;
  private static Path truth;
  private static Path model;

  @BeforeAll
  static void train() throws IOException {
    Random random = new Random(1);
    StringBuilder rows = new StringBuilder();
    StringBuilder places = new StringBuilder("row,from,to\n");
    for (int row = 0; row < 60; row++) {
      StringBuilder text = new StringBuilder();
      random.ints(50, 0, 4).forEach(base -> text.append("ACGT".charAt(base)));
      if (row % 2 == 0) {
        int from = random.nextInt(40);
        text.replace(from, from + MOTIF.length(), MOTIF);
        places.append("%s,%s,%s\n".formatted(row, from, from + MOTIF.length()));
      }
      rows.append(row % 2 == 0 ? "bound\t" : "free\t").append(text).append('\n');
    }
    data = Files.writeString(folder.resolve("dna.tsv"), rows);
    truth = Files.writeString(folder.resolve("truth.csv"), places);
    model = folder.resolve("dna.mil");
    mil("train", data, "--members", 8, "-o", model).succeeded();
  }

  @Test
  void theMotifIsExportedAsAMatrixOfShares() {
    List<String> lines =
        mil("explain", model, data, "--motifs", "-").succeeded().out().lines().toList();
    assertThat(lines).startsWith("MEME version 4", "", "ALPHABET= ACGT");
    int at = Iterables.indexOf(lines, line -> line.startsWith("MOTIF"));
    assertThat(lines.get(at)).matches("MOTIF \\d-[ACGT]+ bound");
    String consensus = lines.get(at).substring("MOTIF 1-".length()).replace(" bound", "");
    assertThat(consensus).containsAnyOf(MOTIF, "GCCTGTAATC");
    assertThat(lines.get(at + 1))
        .startsWith("letter-probability matrix: alength= 4 w= " + consensus.length() + " nsites= ");
    for (int j = 0; j < consensus.length(); j++) {
      double[] shares =
          Splitter.on(' ')
              .splitToStream(lines.get(at + 2 + j))
              .mapToDouble(Double::parseDouble)
              .toArray();
      assertThat(Arrays.stream(shares).sum()).isCloseTo(1, within(1e-5));
      assertThat(shares["ACGT".indexOf(consensus.charAt(j))]).isEqualTo(Doubles.max(shares));
    }
  }

  @Test
  void everyClassHasItsMotifEvenWhereTheWordsExplainAll() throws IOException {
    Map<String, String> planted = Map.of("a", "TGACGTCATT", "b", "GGGCCCAAGG", "c", "ATATCGCGTA");
    Random random = new Random(2);
    StringBuilder rows = new StringBuilder();
    for (int row = 0; row < 300; row++) {
      String label = Character.toString('a' + row % 3);
      StringBuilder text = new StringBuilder();
      random.ints(50, 0, 4).forEach(base -> text.append("ACGT".charAt(base)));
      rows.append(label + "\t" + text.insert(random.nextInt(50), planted.get(label)) + "\n");
    }
    Path three = Files.writeString(folder.resolve("three.tsv"), rows);
    Path trained = folder.resolve("three.mil");
    mil("train", three, "--members", 16, "--strands", "one", "-o", trained).succeeded();
    String meme = mil("explain", trained, three, "--motifs", "-").succeeded().out();
    planted.forEach(
        (label, motif) ->
            assertThat(meme)
                .containsPattern("MOTIF \\d+-\\w*" + motif + "\\w* " + label + "\n.* E= 0\n"));
    assertThat(meme).endsWith("\n\n");
  }

  @Test
  void theReportIsWrittenEvenIfTheMotifsCannotBe() throws IOException {
    Path words =
        Files.writeString(folder.resolve("text.tsv"), "bound\tsome_words\nfree\tfew_more\n");
    Path page = folder.resolve("text.html");
    assertThat(
            mil("explain", model, words, "--motifs", folder.resolve("none"), "-o", page).refusal())
        .contains("DNA, RNA and proteins");
    assertThat(page).content().contains("</html>");
  }

  @Test
  void motifsOfOtherLettersOrInTheReportsFileAreRefused() throws IOException {
    Path words =
        Files.writeString(
            folder.resolve("words.tsv"), "bound\tjust_some_words\nfree\tand_a_few_more\n");
    Path out = folder.resolve("out");
    assertThat(mil("explain", model, words, "--motifs", out).refusal())
        .contains("DNA, RNA and proteins");
    assertThat(mil("explain", model, data, "--motifs", out, "-o", out).refusal())
        .contains("something else");
    assertThat(out).doesNotExist();
  }

  @Test
  void theMostImportantLetterLiesInTheMotif() throws IOException {
    JsonNode bound =
        mil("bench", "evidence", data, "--model", model, "--truth", truth, "--json")
            .json()
            .at("/classes/bound");
    assertThat(bound.get("hitRate").asDouble()).isGreaterThan(0.9);
    assertThat(bound.get("chanceHitRate").asDouble()).isCloseTo(0.2, within(1e-9));
    assertThat(bound.at("/deletion/2/important").asDouble())
        .isGreaterThan(1.5 * bound.at("/deletion/2/random").asDouble());
  }

  @Test
  void withoutTruePlacesOnlyDeletionIsScored() {
    assertThat(mil("bench", "evidence", data, "--model", model).succeeded().out())
        .contains("fall at 5%", "bound")
        .doesNotContain("NDCG");
    assertThat(mil("bench", "evidence", data, "--model", model, "--folds", 3).refusal())
        .contains("--folds");
  }
}
