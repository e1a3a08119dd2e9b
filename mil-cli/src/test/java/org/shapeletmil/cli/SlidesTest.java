package org.shapeletmil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shapeletmil.cli.Run.mil;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.io.Datasets;
import org.shapeletmil.io.Models;

/** From a folder of slides to the scores of their patches. */
class SlidesTest {
  private static final Path SLIDES = Path.of("../mil-io/src/test/resources/slides");
  private static final Path H5 = SLIDES.resolve("h5");
  private static final Path LABELS = SLIDES.resolve("labels.csv");

  @TempDir private Path folder;

  @Test
  void crossValidationByPatientNeedsNoOtherFlag() {
    Run run = mil("cv", H5, "--labels", LABELS, "--group-column", "case_id").succeeded();
    assertThat(run.err())
        .contains("12 bags, 271 instances, 16 features, 2 classes", "groups in column 'case_id'");
    assertThat(run.out()).contains("accuracy");
  }

  @Test
  void everyInstanceIsWrittenWithItsCoordinates() {
    Path file = folder.resolve("slides.mil");
    mil("train", SLIDES.resolve("csv"), "-o", file).succeeded();
    List<String> lines = mil("predict", file, H5, "--instances").succeeded().out().lines().toList();
    assertThat(lines).hasSize(1 + 271);
    assertThat(lines.get(0)).endsWith("probability_tumour,x,y");
    Bag last = (Bag) Datasets.read(H5).sample(11);
    int index = last.size() - 1;
    double[] place = last.coordinates().orElseThrow().instance(index);
    Prediction alone = Models.read(file).predict(last.only(index));
    assertThat(lines.get(271))
        .startsWith("P5-S1.a1#" + index + "," + alone.label() + "," + alone.scores().get(0))
        .endsWith("," + (long) place[0] + "," + (long) place[1]);
  }

  @Test
  void writingIntoTheFolderThatIsReadGetsAWarning() throws IOException {
    Path model = folder.resolve("slides.mil");
    mil("train", SLIDES.resolve("csv"), "-o", model).succeeded();
    Path slides = Files.createDirectory(folder.resolve("new"));
    Files.copy(H5.resolve("P5-S1.a1.h5"), slides.resolve("P5-S1.a1.h5"));

    assertThat(mil("predict", model, slides, "-o", slides.resolve("out.csv")).succeeded().err())
        .contains("goes into a folder that this command reads");
  }

  @Test
  void aFolderWithoutLabelsSaysHowToGiveThem() {
    Run run = mil("train", H5, "-o", folder.resolve("slides.mil"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--labels", "subfolder");
  }
}
