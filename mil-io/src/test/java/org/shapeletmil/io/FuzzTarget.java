package org.shapeletmil.io;

import static org.shapeletmil.io.ArrayFiles.ARRAYS;
import static org.shapeletmil.io.Spellings.table;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.model.Tampering;

/**
 * The parsers, as functions of bytes that end normally on a result or an {@link InputException}.
 * The first byte of an input chooses the options, so a coverage-guided fuzzer can call them too.
 */
enum FuzzTarget {
  /** Tables and the other formats of text. */
  TEXT {
    @Override
    void parse(int choice, byte[] content, Path scratch) {
      use(Texts.read(content, options(choice)));
    }

    @Override
    Stream<byte[]> contents() {
      return Stream.concat(tables(), otherTexts()).map(Texts::utf8);
    }
  },

  /** A damaged table for the model of a sound one, whose layout and step it is bound to. */
  LATER {
    @Override
    void parse(int choice, byte[] content, Path scratch) {
      List<String> sound = tables().limit(TIMED_TABLES).toList();
      Dataset trained =
          Texts.read(sound.get(choice % sound.size()), Spellings.flags("").plugins(PLUGINS));
      use(
          Texts.read(
              content,
              options(choice / sound.size() % FLAGS.size())
                  .expecting(trained.schema(), trained.classes())
                  .expectedReading(trained.reading())));
    }

    @Override
    Stream<byte[]> contents() {
      return tables().map(Texts::utf8);
    }
  },

  /** NumPy, HDF5, MAT and workbooks, from memory and from disk. */
  BINARY {
    @Override
    void parse(int choice, byte[] content, Path scratch) throws IOException {
      ReadOptions.Builder options = options(choice / 2 % KINDS);
      use(
          choice % 2 == 0
              ? Texts.read(content, options)
              : Datasets.read(Files.write(scratch.resolve("data"), content), options.build()));
    }

    @Override
    Stream<byte[]> contents() throws IOException {
      return Stream.concat(
          filesIn(ARRAYS, ""),
          Stream.of(
              ArrayFiles.npy("2, 3", 1, 2, 3, 4, 5, 6),
              ArrayFiles.npy(">f4", true, "2, 1, 2", ArrayFiles.bigEndian(1, 2, 3, 4)),
              MatFiles.cells(0, 0, 1, 0),
              MatFiles.of(
                  0, Map.of("X", MatFiles.matrix(2, 1, 2, 3, 4), "y", MatFiles.matrix(2, 0, 1)))));
    }
  },

  /** A file that is one sample of a folder. */
  FOLDER {
    @Override
    void parse(int choice, byte[] content, Path scratch) throws IOException {
      Path folder = Files.createDirectories(scratch.resolve("folder"));
      Files.write(folder.resolve("a.txt"), content);
      use(Datasets.read(folder, options(choice).build()));
    }

    @Override
    Stream<byte[]> contents() {
      return recordings().map(Texts::utf8);
    }
  },

  /** A table of labels. */
  LABELS {
    @Override
    void parse(int choice, byte[] content, Path scratch) throws IOException {
      Path labels = Files.write(scratch.resolve("labels"), content);
      use(Texts.read(">a\nAC\n>b\nGT\n>07\nTT\n", options(choice).labelTable(labels)));
    }

    @Override
    Stream<byte[]> contents() {
      return Stream.concat(
          Stream.of(
                  "patient,id,label,sample_weight\np,a.svs,x,1\np,dir/b,y,2\nq,7.0,NA,1\n",
                  "Title\n\"rec\" \"class\"\n\"1\" a x\n\"2\" b y\n",
                  "x\ny\nx\n")
              .map(Texts::utf8),
          Stream.of(
              ArrayFiles.npy("3,", 0, 1, 0),
              ArrayFiles.npy("|S1", false, "3,", Texts.utf8("xyx"))));
    }
  },

  /** A stream of steps. */
  STEPS {
    @Override
    void parse(int choice, byte[] content, Path scratch) {
      Recordings.read(
          new ByteArrayInputStream(content),
          "in",
          options(choice / 4)
              .expecting(MODELS.get(choice % 2), CLASSES)
              .expectedReading(
                  choice % 3 == 0
                      ? Map.of()
                      : Map.of("interval", choice % 3 == 1 ? "1.5" : "43200s"))
              .window(choice % 4 < 2 ? 3 : 40)
              .build(),
          new Recordings.Listener() {
            @Override
            public void onRecording(String id) {}

            @Override
            public void onSteps(List<double[]> steps) {}
          });
    }

    @Override
    Stream<byte[]> contents() {
      return recordings().map(Texts::utf8);
    }
  },

  /** The JSON of a model, behind a checksum that fits. A model that loads must also predict. */
  MODEL {
    @Override
    void parse(int choice, byte[] content, Path scratch) {
      Model model = Models.fromBytes(Tampering.seal(content, 1 + choice % 2), PLUGINS);
      int dimension = model.schema().dimension();
      if (dimension <= WIDEST_SAMPLE) {
        model.predict(
            switch (model.schema().kind()) {
              case SERIES -> Series.ofChannels(new double[dimension][12]);
              case BAGS -> Bag.of(new double[2][dimension]);
              case STRINGS -> new Sequence("ACGTACGTAC");
            });
      }
    }

    @Override
    Stream<byte[]> contents() throws IOException {
      return filesIn(ARRAYS.resolveSibling("format-1"), ".mil")
          .flatMap(file -> Stream.of(file, Models.toBytes(Models.fromBytes(file, PLUGINS))))
          .map(file -> Texts.utf8(Tampering.json(file)));
    }
  };

  private static final int KINDS = 3;
  private static final int TIMED_TABLES = 4;
  private static final int WIDEST_SAMPLE = 1000;
  private static final int LARGEST_SEED = 20_000;
  private static final Plugins PLUGINS = Plugins.load();
  private static final Classes CLASSES = Classes.of(List.of("fall", "rise"));

  private static final ImmutableList<Schema> MODELS =
      ImmutableList.of(
          new Schema(DataKind.SERIES, 1, false, List.of()),
          new Schema(DataKind.SERIES, 3, false, Spellings.CHANNELS),
          new Schema(DataKind.BAGS, 3, false, List.of()),
          new Schema(DataKind.STRINGS, 1, false, List.of()));

  private static final ImmutableList<String> FLAGS =
      ImmutableList.of(
          "",
          "--kind series",
          "--kind bags",
          "--kind strings",
          "--window 2",
          "--window 3 --step 1 --group-column 1",
          "--label-column last --id-column 1",
          "--id-column 1,2 --time-column 3",
          "--channel-column 3",
          "--time-column 2 --ignore-columns 1",
          "--group-column 1",
          "--format table:skip=1,decimal=comma");

  abstract void parse(int choice, byte[] content, Path scratch) throws IOException;

  /** Returns sound files to start from. */
  abstract Stream<byte[]> contents() throws IOException;

  /** Returns the sound files, each after the two plainest choices of options. */
  List<byte[]> seeds() throws IOException {
    return contents()
        .filter(content -> content.length <= LARGEST_SEED)
        .flatMap(
            content ->
                Stream.of(
                    Bytes.concat(new byte[] {0}, content), Bytes.concat(new byte[] {1}, content)))
        .toList();
  }

  /** Returns whether an input, which is not empty, gave a result. */
  boolean accepts(byte[] input, Path scratch) throws IOException {
    try {
      parse(Byte.toUnsignedInt(input[0]), Arrays.copyOfRange(input, 1, input.length), scratch);
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  private static ReadOptions.Builder options(int choice) {
    ReadOptions.Builder options =
        Spellings.flags(FLAGS.get(choice % FLAGS.size())).plugins(PLUGINS);
    int model = choice / FLAGS.size() % (2 * MODELS.size()) - MODELS.size();
    return model < 0 ? options : options.expecting(MODELS.get(model), CLASSES);
  }

  /** Lazy bags read their values only now. */
  private static void use(Dataset data) {
    for (Sample sample : data.samples()) {
      if (sample instanceof Bag bag && bag.isLazy()) {
        bag.select(IntStream.range(0, bag.size()).toArray());
      }
    }
  }

  private static Stream<byte[]> filesIn(Path folder, String ending) throws IOException {
    List<byte[]> contents = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(one -> one.toString().endsWith(ending)).sorted().toList()) {
        contents.add(Files.readAllBytes(file));
      }
    }
    return contents.stream();
  }

  private static Stream<String> tables() {
    return Stream.of(
            table("st", "id,time,ax,subject,label", "{s},{t},{x},{subject},{label}"),
            table("st", "id,date,time,ax,label", "{s},{M/d/yy},{HH:mm},{x},{label}"),
            table("st", "id,when,ax", "{s},{d MMM yyyy h:mm a},{x}"),
            table("stc", "id,t,variable,value,label", "{s},{t},{name},{v},{01}"),
            table("st", "-", "{label},{s},{t/50},{x};"),
            "id,lead,t0,t1,t2,label\na,I,1,2,3,x\na,II,4,5,6.5,x\nb,I,1,2,3,y\nb,II,4,5,6,y\n",
            "ax_t0,ay_t0,ax_t1,ay_t1,ax_t2,ay_t2,label\n1,2,3,4,5,6.5,a\n",
            "ax,label\n\"[1.5, 2]\",a\n\"array([3, 4])\",b\n",
            "Title\n;bag;label;x\n0;p;1;0,5\n1;p;0;1.000,5\n",
            "1\t0.5\t0.7\tNaN\n2\t1e3\t?\t3\n",
            "+,S1,tactagc\n-,S2,ACGTacgt\n")
        .map(text -> text.lines().limit(30).collect(Collectors.joining("\n")));
  }

  private static Stream<String> otherTexts() {
    return Stream.of(
        "@relation r\n@attribute id {a,b}\n@attribute x real\n@attribute class {0,1}\n@data\na,1,0\n{0 b,2 1},{2}\n",
        "@relation r\n@attribute s string\n@attribute class {a b}\n@data\n{0 'caf\\351'}\n'x',b\n",
        "@relation r\n@attribute id {a}\n@attribute bag relational\n@attribute x numeric\n@end bag\n@attribute c {0}\n@data\na,\"1\\n2\",0\n",
        "@problemName p\n@dimensions 2\n@classLabel true a b\n@data\n1,2:3,?:a\n",
        "@timeStamps true\n@classLabel false\n@data\n(2024-01-31 12:00:00,1),(2024-02-01,2):\n",
        "+1 qid:1 1:0.5 7:2 # c\n-1 qid:2 2:1\n",
        "i:b:1 1:0.5\nj:b:1 3:1\n",
        ">sp|P1|N label=a\nACGT\nac\n>s2 label=b\nGG\n");
  }

  private static Stream<String> recordings() {
    return Stream.of(
        table("t", "time,ax,ay,az", "{t},{xyz}"),
        table("t", "id;when;v", "a;{yyyy-MM-dd};{x}"),
        table("t", ",0,1,2", "{t},{xyz}"),
        table("t", "# title\nx,y,f0,f1", "{t},{xyz}"),
        table("t", "-", "{x}"),
        "ACGT\nacgt\n");
  }
}
