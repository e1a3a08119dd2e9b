package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.shapeletmil.io.Texts.assertRefused;
import static org.shapeletmil.io.Texts.options;
import static org.shapeletmil.io.Texts.shown;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.data.DataKind;

class ForeignFormatsTest {
  @Test
  void aKnownFormatIsRefusedByNameWithAWayToConvertIt() {
    assertRefused("0" + " ".repeat(167) + "01.01.2400.00.00512", "EDF", "mne.io.read_raw");
    assertRefused("FCS3.1         256", "FCS", "flowio");
    assertRefused("PAR1\u0015\u0004", "Parquet", "read_parquet");
    assertRefused("chr1\t1020\t1220\n".repeat(3), "BED", "bedtools getfasta");
    assertThat(shown("chr1\t1\t2\n".repeat(3), options().kind(DataKind.SERIES)))
        .startsWith("series 1=chr1[1 2]");
  }

  @ParameterizedTest
  @CsvSource({"a.narrowPeak, BED", "a.bed, BED", "rec.hea, WFDB", "rec.dat, WFDB"})
  void someAreKnownByTheirNames(String name, String format, @TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("rec.hea"), "");
    Path file = Files.writeString(folder.resolve(name), "track name=x\nscaffold7\t1\t50\tpeak\n");
    assertThatThrownBy(() -> Datasets.read(file)).hasMessageContaining(format);
  }

  @Test
  void fastqIsReadWhateverItsQualitiesStartWith() {
    assertThat(shown("@r1 label=a\nACGT\n+\n@#;>\n@r2 label=b\nGG\n+r2\n#F\n"))
        .isEqualTo("strings r1=a[ACGT] r2=b[GG]");
    assertRefused("@r1\nACGT\n+\nFFFF\n@r2\nGG\n+\nF", "line 5", "a quality for each letter");
  }

  @Test
  void oneRepeatedHeaderLeavesTheIdsAndGetsAWarning() {
    List<String> warnings = new ArrayList<>();
    assertThat(shown(">a\nAC\n>b\nAG\n>c\nAT\n>a\nTT\n", options().onWarning(warnings::add)))
        .isEqualTo("strings a[AC] b[AG] c[AT] a[TT]");
    assertThat(warnings).singleElement().asString().contains("('a')");
  }
}
