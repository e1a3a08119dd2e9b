package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.shapeletmil.io.Texts.assertRefused;
import static org.shapeletmil.io.Texts.forModelOf;
import static org.shapeletmil.io.Texts.gzip;
import static org.shapeletmil.io.Texts.options;
import static org.shapeletmil.io.Texts.read;
import static org.shapeletmil.io.Texts.show;
import static org.shapeletmil.io.Texts.shown;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataReaderProvider;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.testkit.DataReaderContract;

class FormatsTest {
  private static final String TS = "@problemName p\n@classLabel true a b\n@data\n";
  private static final String FLAT =
      "@relation r\n@attribute t1 numeric\n@attribute t2 real\n@attribute class {%s}\n@data\n";
  private static final String INNER =
      "@attribute x1 numeric\n@attribute x2 numeric\n@end r\n@attribute class {a,b}\n@data\n";
  private static final String NESTED = "@relation r\n@attribute r relational\n" + INNER;

  @Test
  void tsKeysMayHaveAnyCase() {
    assertThat(shown("% c\n@PROBLEMNAME p\n@classlabel TRUE a B\n@Data\n1,?,3:4,5,6:B\n"))
        .isEqualTo("series 1=B[1 NaN 3|4 5 6]");
  }

  @Test
  void tsMayHaveNoLabels() {
    assertThat(shown("@problemName p\n@classLabel false\n@data\n1,2:3,4\n"))
        .isEqualTo("series 1[1 2|3 4]");
  }

  @Test
  void colonsInTimestampsAreNotChannels() {
    assertThat(
            shown(
                "@timeStamps True\n"
                    + TS
                    + "(2007-01-01 00:01:00,2),(2007-01-01 00:00:00,1):(2007-01-01 00:01:00,3):a\n"))
        .isEqualTo("series 1=a[1 2|NaN 3]");
  }

  @Test
  void tsCasesAreHeldToTheHeaderAndToEachOther() {
    assertRefused("@dimensions 3\n" + TS + "1:2:a\n", "line 5", "expected 3 channels but found 2");
    assertRefused(TS + "1:2:a\n3:b\n", "line 5", "expected 2 channels but found 1");
    assertRefused(
        "@equalLength true\n@seriesLength 3\n" + TS + "1,2:a\n",
        "line 6",
        "expected 3 values but found 2");
    assertRefused(TS + "1,2:3,4\n", "line 4", "'3,4'", "@classLabel");
    assertRefused(TS + "1,2:a\n", options().labelColumn("1"), "--label-column does not apply");
  }

  @Test
  void aClassifierIgnoresTargetsAndArffAsksForTheTask() {
    String text = "@problemname p\n@targetlabel true\n@data\n1,2:0.25\n";
    assertThat(shown(text, forModelOf(TS + "1:a\n2:b\n"))).isEqualTo("series 1[1 2]");
    assertRefused(
        "@relation r\n@attribute t1 real\n@attribute t2 real\n@attribute target real\n@data\n1,2,0.25\n",
        "regression");
  }

  @Test
  void arffClassesAreMatchedByNameNotByOrder() {
    Dataset one = read(FLAT.formatted("a,b") + "1,2,a\n3,4,b\n");
    Dataset other = read(FLAT.formatted("b,a") + "1,2,a\n3,4,b\n");
    DataReaderContract.assertSameData(other, one);
    assertThat(other.classOf(0)).isZero();
  }

  @Test
  void arffRowsMayBeSparseQuotedOrWeighted() {
    Dataset data =
        read(FLAT.formatted("'x, y', b") + "{1 5}\n?, 4, 'x, y', {2} % remark\n{0 1, 2 b}\n");
    assertThat(show(data)).isEqualTo("series 1=x, y[0 5] 2=x, y[NaN 4] 3=b[1 0]");
    assertThat(data.weight(1)).isEqualTo(2);
    assertThat(shown(FLAT.formatted("a,b") + "1,2,?\n")).isEqualTo("series 1[1 2]");
  }

  @Test
  void badArffRowsNameTheirLine() {
    assertRefused(FLAT.formatted("a,b") + "1,a\n", "line 6", "expected 3 values but found 2");
    assertRefused(FLAT.formatted("a,b") + "1,2,c\n", "line 6", "'c' is not declared");
    assertRefused(FLAT.formatted("a,b") + "{7 1}\n", "line 6", "'7'");
  }

  @Test
  void flatArffMayHoldBagsOrStrings() {
    assertThat(
            shown(
                "@relation r\n@attribute mol {m,n}\n@attribute x numeric\n@attribute class {0,1}\n@data\nm,1,1\nn,2,0\nm,3,1\n"))
        .isEqualTo("bags m=1[1|3] n=0[2]");
    assertThat(
            shown(
                "@relation r\n@attribute text string\n@attribute class {0,1}\n@data\n'it\\'s',1\n"))
        .isEqualTo("strings 1=1[it's]");
  }

  @Test
  void relationalArffTellsBagsFromChannels() {
    assertThat(shown(NESTED + "'1,2\\n3,4',a\n")).isEqualTo("series 1=a[1 2|3 4]");
    String withIds = "@relation r\n@attribute mol {m,n}\n@attribute r relational\n" + INNER;
    assertThat(shown(withIds + "m,'1,2\\n3,4',a\nn,'5,6',b\n"))
        .isEqualTo("bags m=a[1 2|3 4] n=b[5 6]");
    assertRefused(withIds + "m,'1,2',a\nn,'5,6',b\n", "--kind bags");
    assertRefused(
        NESTED + "'1,2\\n3,4',a\n'5,6',b\n",
        "line 9",
        "expected 2 channels but found 1",
        "--kind bags");
    assertRefused(withIds + "m,'1,2',a\nn,?,b\n", "line 10", "sample 'n': the bag is empty");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "i1,m,1,1:5,4:6\ni2,n,0,2:7\n",
        "1:m:1 1:5 4:6\n2:n:0 2:7\n",
        "1 qid:m 4:6 1:5 # c\n0 qid:n 2:7\n",
        "1,m,1:5,4:6\n0,n,2:7\n"
      })
  void indexValueTextHasSeveralLayouts(String text) {
    assertThat(shown(text)).isEqualTo("bags m=1[5 0 0 6] n=0[0 7 0 0]");
    assertThat(read(text).schema().sparse()).isTrue();
  }

  @Test
  void indexValueTextTakesItsShapeFromTheModel() {
    assertThat(read("1 m 1:5\n", forModelOf("bag,label,x,y,z\n1,1,1,2,3\n2,0,1,2,3\n")).sample(0))
        .isEqualTo(Bag.of(new double[] {5, 0, 0}));
  }

  @Test
  void doubtfulIndexValueTextIsRefused() {
    assertRefused("1 m 0:5\n", "line 1", "sparse:base=0");
    assertThat(shown("1 m 0:5 1:6\n", options().format("sparse:base=0")))
        .isEqualTo("bags m=1[5 6]");
    assertRefused("1 m 1:5 1:6\n", "line 1", "twice");
    assertRefused("1 1:5\n0 2:6\n", "--kind");
  }

  @Test
  void fastaHeadersHoldLabelsOrIds() {
    assertThat(shown(">1\nACgt\nAA\n>0\nGG\n>1\nTT\n"))
        .isEqualTo("strings 1=1[ACGTAA] 2=0[GG] 3=1[TT]");
    assertThat(shown(">s1 a long name\nac\n>s2 another\ngg\n")).isEqualTo("strings s1[ac] s2[gg]");
    assertThat(shown(">s1 label=a\nAC\n>s2 label=b\nGG\n")).isEqualTo("strings s1=a[AC] s2=b[GG]");
    assertThat(shown(">s1|a|x\nAc\n", options().labelColumn("2").format("fasta:keep-case=true")))
        .isEqualTo("strings s1=a[Ac]");
    assertRefused(">1\nAC\n>0\n>1\nGG\n", "line 3", "empty");
  }

  @Test
  void aLabelThatStartsWithAnAngleIsNotFasta() {
    assertThat(shown(">50K,0.5,1\n<=50K,1.5,2\n")).isEqualTo("series 1=>50K[0.5 1] 2=<=50K[1.5 2]");
  }

  @Test
  void aNamesFileOfProseLeavesItsDataATable(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("p.names"), "1. Title: promoters\n2. Sources: many\n");
    Path data = Files.writeString(folder.resolve("p.data"), "+,S1,acgt\n-,S2,ggta\n");
    assertThat(show(Datasets.read(data))).isEqualTo("strings S1=+[acgt] S2=-[ggta]");
  }

  @Test
  void aPlugInReaderIsFoundByContentAndGetsDecodedText() throws IOException {
    ReadOptions.Builder options = options().plugins(Plugins.load().with(new Marked("!")));
    assertThat(show(read(gzip("\ufeff!é".getBytes(StandardCharsets.UTF_16LE)), options)))
        .isEqualTo("strings 1=a[!é]");
    assertRefused(
        ">1\nAC\n",
        options().plugins(Plugins.load().with(new Marked(">"))),
        "fasta or marked",
        "--format");
  }

  @Test
  void missingFilesAndFoldersAreNamed(@TempDir Path folder) {
    assertThatThrownBy(() -> Datasets.read(folder.resolve("x.csv")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("x.csv", "no such file");
    assertThatThrownBy(() -> Datasets.read(folder))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("folder");
  }

  private record Marked(String mark) implements DataReaderProvider, DataReader {
    @Override
    public String name() {
      return "marked";
    }

    @Override
    public String description() {
      return "one marked line";
    }

    @Override
    public DataReader create(Options options) {
      return this;
    }

    @Override
    public boolean recognizes(DataSource source) {
      return source.head().startsWith(mark);
    }

    @Override
    public Dataset read(DataSource source, ReadOptions options) throws IOException {
      try (BufferedReader text = source.openText()) {
        return Dataset.builder().add(new Sequence(text.readLine()), "a").build();
      }
    }
  }
}
