package org.shapeletmil.io;

import static org.shapeletmil.io.Texts.utf8;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.testkit.DataReaderContract;

class ReaderContractsTest {
  private static final Dataset SERIES =
      Dataset.of(
          List.of(
              Series.ofChannels(new double[][] {{1, 2}, {3, 4}}),
              Series.ofChannels(new double[][] {{5, 6}, {7, 8}})),
          List.of("a", "b"));
  private static final Dataset BAGS =
      Dataset.of(
          List.of(Bag.of(new double[] {5}, new double[] {6}), Bag.of(new double[] {7})),
          List.of("1", "0"));
  private static final Dataset STRINGS =
      Dataset.of(
          List.of(new Sequence("ACGT"), new Sequence("GG"), new Sequence("TA")),
          List.of("a", "b", "a"));

  private abstract static class Example extends DataReaderContract {
    private final String format;
    private final byte[] content;
    private final Dataset expected;

    Example(String format, byte[] content, Dataset expected) {
      this.format = format;
      this.content = content;
      this.expected = expected;
    }

    @Override
    protected DataReader reader() {
      return Plugins.load().readers().create(Spec.of(format));
    }

    @Override
    protected byte[] example() {
      return content;
    }

    @Override
    protected Dataset expected() {
      return expected;
    }

    @Override
    protected boolean claimsTables() {
      return format.equals("table");
    }
  }

  @Nested
  class TableOfBags extends Example {
    TableOfBags() {
      super("table", utf8("Title\nlabel;bag;x\n1;1;5,0\n1;\"1\";6,0\n0;2;7,0\n"), BAGS);
    }
  }

  @Nested
  class TableOfStrings extends Example {
    TableOfStrings() {
      super("table", utf8("a\tACGT\nb\tGG\na\tTA\n"), STRINGS);
    }
  }

  @Nested
  class LongTable extends Example {
    LongTable() {
      super(
          "table",
          utf8("id,time,x,y,label\n1,10:00,1,3,a\n1,10:01,2,4,a\n2,10:00,5,7,b\n2,10:01,6,8,b\n"),
          SERIES);
    }
  }

  @Nested
  class Ts extends Example {
    Ts() {
      super(
          "ts", utf8("@dimensions 2\n@classLabel true a b\n@data\n1,2:3,4:a\n5,6:7,8:b\n"), SERIES);
    }
  }

  @Nested
  class TimedTs extends Example {
    TimedTs() {
      super(
          "ts",
          utf8(
              "@timeStamps true\n@classLabel true a b\n@data\n(0,1),(1,2):(0,3),(1,4):a\n(0,5),(1,6):(0,7),(1,8):b\n"),
          SERIES);
    }
  }

  @Nested
  class FlatArff extends Example {
    FlatArff() {
      super(
          "arff",
          utf8(
              "@attribute bag string\n@attribute x real\n@attribute class {0,1}\n@data\n{0 1,1 5,2 1}\n1,6,1,{1}\n{0 2,1 7}\n"),
          BAGS);
    }
  }

  @Nested
  class RelationalArff extends Example {
    RelationalArff() {
      super(
          "arff",
          utf8(
              "@attribute r relational\n@attribute t1 real\n@attribute t2 real\n@end r\n@attribute c {a,b}\n@data\n'1,2\\n3,4',a\n'5,6\\n7,8',b\n"),
          SERIES);
    }
  }

  @Nested
  class C45 extends Example {
    C45() {
      super("c45", utf8("| a remark\n1,x,5,1.\n1,y,6,1.\n2,z,7,0.\n"), BAGS);
    }

    @Override
    protected Map<String, byte[]> siblings() {
      return Map.of("names", utf8("0,1. | classes\nbag: 1,\n 2.\nnote: ignore.\nx: continuous.\n"));
    }
  }

  @Nested
  class IndexValue extends Example {
    IndexValue() {
      super("sparse", utf8("1:1:1 1:5\n2:1:0 1:6 # remark\n3:2:0 1:7\n"), BAGS);
    }
  }

  @Nested
  class Fasta extends Example {
    Fasta() {
      super("fasta", utf8(">1 a\nAC\nGT\n>2 b\nGG\n>3 a\nTA\n"), STRINGS);
    }
  }

  @Nested
  class Mat extends Example {
    Mat() {
      super("mat", MatFiles.cells(0, 0, 1, 0), BAGS);
    }
  }

  @Nested
  class CompressedMat extends Example {
    CompressedMat() {
      super("mat", MatFiles.cells(1, 0, 1, 0), BAGS);
    }
  }
}
