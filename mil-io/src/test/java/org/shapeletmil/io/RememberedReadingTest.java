package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shapeletmil.io.Spellings.STEPS;
import static org.shapeletmil.io.Spellings.clean;
import static org.shapeletmil.io.Spellings.flags;
import static org.shapeletmil.io.Spellings.forModel;
import static org.shapeletmil.io.Spellings.table;
import static org.shapeletmil.io.Spellings.with;
import static org.shapeletmil.io.Texts.options;
import static org.shapeletmil.io.Texts.read;
import static org.shapeletmil.io.Texts.shown;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.read.ReadOptions;

/** Files for a model are read as its training data was. */
class RememberedReadingTest {
  private static final String DNA = "ACGTACGTTTGACCATGGCA";
  private static final List<String> FORMATS =
      List.of(
          ">s label=a\n@\n",
          "a\t@\n",
          "label,sequence\na,@\n",
          "@relation r\n@attribute s string\n@attribute class {a}\n@data\n'@',a\n");

  private static String file(String format, String text) {
    int at = format.lastIndexOf('@');
    return format.substring(0, at) + text + format.substring(at + 1);
  }

  @Test
  void dnaInAnyFormatAndCaseTakesTheModelsCase() {
    String lower = DNA.toLowerCase(Locale.ROOT);
    String masked = lower.substring(0, 10) + DNA.substring(10);
    for (String trained : FORMATS) {
      for (String training : List.of(DNA, lower, masked)) {
        Dataset model = read(file(trained, training));
        assertThat(model.sample(0)).isEqualTo(new Sequence(training.equals(lower) ? lower : DNA));
        for (String format : FORMATS) {
          assertThat(List.of(DNA, lower, masked))
              .allSatisfy(
                  text ->
                      assertThat(read(file(format, text), forModel(model)).samples())
                          .isEqualTo(model.samples()));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"The Cat sat", "aCgTAcGtaCGt", "aaaaaaaaaaAAAAAAAAAA"})
  void otherTextKeepsItsCase(String text) {
    Dataset training = read("a\t" + text + "\n");
    assertThat(training.sample(0)).isEqualTo(new Sequence(text));
    assertThat(shown(">s\nacGT\n", forModel(training))).isEqualTo("strings s[acGT]");
    assertThat(shown("a\tCat\n", forModel(read("a\tthe cat\n")))).isEqualTo("strings 1=a[Cat]");
  }

  @Test
  void keepingTheCaseIsRemembered() {
    Dataset training = read(">s label=a\nACgt\n", flags("--format fasta:keep-case=true"));
    assertThat(shown(">s\nacGT\n", forModel(training))).isEqualTo("strings s[acGT]");
  }

  @Test
  void theIndexBaseIsRemembered() {
    Dataset training = read("1 qid:1 0:5 1:6 2:7\n", flags("--format sparse:base=0"));
    assertThat(shown("1 qid:1 1:6 2:7\n", forModel(training))).isEqualTo("bags 1=1[0 6 7]");
    assertThat(shown("1 qid:1 1:6 2:7\n", forModel(training).format("sparse:base=1")))
        .isEqualTo("bags 1=1[6 7 0]");
  }

  @Test
  void chosenColumnsAreRemembered() {
    Dataset training =
        read(
            "who,pos,x,y\np,2,1,a\np,1,2,a\n",
            flags("--id-column who --time-column pos --label-column y"));
    assertThat(shown("who,pos,x\nq,9,1\nq,3,2\n", forModel(training))).isEqualTo("series q[2 1]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
"""
1 | - | {t/50},{x}
1 | - | {t},{x}
1 | - | {x}
1 | time,value | {t},{x}
1 | ecg,elapsed | {x},{t*t}
1 | when,value | {yyyy-MM-dd},{x}
1 | value | {x}
3 | - | {xyz}
3 | - | {t/50},{xyz}
3 | ax,ay,az | {xyz}
3 | time,ax,ay,az,label | {t},{xyz},fall
""")
  void oneRecordingWithoutAnIdIsOneSeries(int channels, String header, String row) {
    assertThat(read(table("t", header, row), forModel(clean(channels))).samples())
        .containsExactly(clean(channels).sample(0));
  }

  @Test
  void oneRecordingStaysOneWhateverIsLeftOut() {
    assertThat(
            read(
                    table("t", "time,value", "{t},{x}"),
                    with(forModel(clean(1)), "--ignore-columns time --kind series"))
                .samples())
        .containsExactly(clean(1).sample(0));
    Dataset named = read(table("st", "id,time,ax,ay,az,label", "{s},{t},{xyz},{label}"));
    assertThat(
            read(table("t", "note,az,ay,ax,temp", "ok,{z},{y},{x},{x}"), forModel(named))
                .alignedTo(named.schema())
                .samples())
        .containsExactly(named.sample(0));
  }

  @Test
  void aModelWithoutARecordReadsItsFilesItsOwnWay() {
    assertThat(shown("a\tacgtacgtacGTACGTACGT\n", modelOf(DataKind.STRINGS, 1)))
        .isEqualTo("strings 1=a[acgtacgtacGTACGTACGT]");
    assertThat(shown(">s\nacgt\n", modelOf(DataKind.STRINGS, 1))).isEqualTo("strings s[acgt]");
    assertThat(shown(">s\nacGT\n", modelOf(DataKind.STRINGS, 1))).isEqualTo("strings s[ACGT]");
    assertThat(shown("x,label\n[1 2],a\n", modelOf(DataKind.STRINGS, 1)))
        .isEqualTo("strings 1=a[[1 2]]");
    String timed = table("st", "id,time_s,ax,label", "{s},{t/50},{x},{label}");
    assertThat(read(timed, modelOf(DataKind.BAGS, 2, "time_s", "ax")).schema())
        .isEqualTo(new Schema(DataKind.BAGS, 2, false, List.of("time_s", "ax")));
    String counted = table("st", "row_id,id,time,ax,label", "{n},{s},{t},{x},{label}");
    assertThat(read(counted, modelOf(DataKind.SERIES, 2, "row_id", "ax")).schema().dimension())
        .isEqualTo(2);
    String wide = table("s", "<ax_t{t},ay_t{t},az_t{t}>,label", "<{xyz}>,{label}");
    assertThat(read(wide, modelOf(DataKind.SERIES, 1)).sample(0).size()).isEqualTo(3 * STEPS);
  }

  private static ReadOptions.Builder modelOf(DataKind kind, int dimension, String... names) {
    return options()
        .expecting(
            new Schema(kind, dimension, false, List.of(names)),
            Classes.of(List.of("a", "fall", "rise")));
  }
}
