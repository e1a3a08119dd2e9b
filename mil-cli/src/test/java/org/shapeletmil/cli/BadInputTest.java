package org.shapeletmil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shapeletmil.cli.Run.mil;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad usage and bad input get status 2, one line, and leave every file as it was. */
class BadInputTest {
  @TempDir private static Path folder;
  private static Map<Path, String> before;

  @BeforeAll
  static void writeFiles() throws IOException {
    mil("generate", "motif", "--count", 10, "--length", 16, "-o", folder.resolve("series.tsv"))
        .succeeded();
    mil("generate", "bags", "--count", 4, "-o", folder.resolve("bags.csv")).succeeded();
    mil("train", folder.resolve("series.tsv"), "-o", folder.resolve("old.mil"), "--members", 1)
        .succeeded();
    Files.writeString(
        folder.resolve("word.tsv"),
        "1\t0.5\t1.5\t2.5\n2\t0.1\t1.1\t0.7\n1\t0.5\toops\t2.5\n2\t0.3\t0.2\t0.9\n");
    Files.writeString(folder.resolve("one.tsv"), "1\t0.5\t1.5\t2.5\n1\t0.1\t1.1\t0.7\n");
    Files.writeString(folder.resolve("empty.tsv"), "");
    Files.write(
        folder.resolve("cut.mil"),
        Arrays.copyOf(Files.readAllBytes(folder.resolve("old.mil")), 200));
    before = contents();
  }

  /** A word that starts with a tilde is a file in the test's folder. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          trian                                                  | unknown command 'trian' (did you mean train?)
          train ~series.tsv                                      | -o MODEL
          train -o ~old.mil                                      | FILE
          train ~series.tsv ~old.mil                             | -o MODEL
          plugins ~series.tsv                                    | unexpected argument
          train ~series.tsv -o ~old.mil --kernal linear          | did you mean --kernel?
          train ~series.tsv -o ~old.mil --gamma 2                | --kernel gaussian:gamma=
          train ~series.tsv -o ~old.mil --nu 1 --seed 3 --nu 1   | --nu is given twice
          train ~series.tsv -o ~old.mil --nu 2                   | --nu must be a number above 0
          train ~series.tsv -o ~old.mil --kernel a:b             | --kernel: cannot read 'a:b'
          train ~series.tsv -o ~old.mil --kernel linear,dtw      | repeat the flag for several
          train ~series.tsv -o ~old.mil --kernel rbf             | unknown kernel 'rbf'; known:
          train ~series.tsv -o ~old.mil --kernel gaussian:s=1    | unknown option 's'
          train ~series.tsv -o ~old.mil --solver cplex           | builtin
          train ~series.tsv -o ~old.mil --kind pictures          | series, bags, strings
          train ~series.tsv -o ~old.mil --encoding klingon       | unknown encoding
          train ~series.tsv -o ~old.mil --header --no-header     | exclude each other
          train ~series.tsv -o ~old.mil --no-labels              | no labels
          train ~series.tsv -o ~old.mil --checkpoint ~old.mil    | needs that file
          train ~series.tsv -o ~series.tsv                       | needs that file
          train ~series.tsv -o -                                 | standard output
          train ~absent.tsv -o ~nowhere/new.mil                  | cannot write
          train ~absent.tsv -o ~old.mil                          | absent.tsv
          train ~empty.tsv -o ~old.mil                           | empty.tsv
          train ~word.tsv -o ~old.mil                            | oops
          train ~one.tsv -o ~old.mil                             | one.tsv
          train ~old.mil -o ~series.tsv                          | a model, not data
          predict ~series.tsv ~old.mil                           | comes first
          predict ~cut.mil ~series.tsv                           | cut.mil
          predict ~old.mil ~bags.csv -o ~one.tsv                 | bags, but the model is for series
          predict ~old.mil ~series.tsv --compute smid            | unknown compute back end 'smid'; known:
          bench                                                  | name one of series, bags, sets, speed
          predict ~old.mil ~series.tsv -o ~old.mil               | needs that file
          predict ~old.mil ~series.tsv --instances               | a model of bags
          evaluate ~old.mil ~one.tsv                             | one.tsv
          cv ~series.tsv --folds 6                               | class counts
          cv ~series.tsv --folds many                            | not a whole number
          cv ~series.tsv --checkpoint ~run                       | not with cv
          explain ~old.mil ~series.tsv                           | -o report.html
          explain ~old.mil ~series.tsv --json --case 99          | no sample has the id '99'
          inspect ~                                              | empty.tsv: the file is empty
          generate spirals                                       | cbf, motif, bags
          generate cbf --count 0                                 | count
          demo --out ~one.tsv                                    | cannot create the folder
          """)
  void isRefusedInOneLine(String command, String cause) throws IOException {
    List<String> words =
        Splitter.on(' ')
            .splitToStream(command)
            .map(word -> word.startsWith("~") ? folder.resolve(word.substring(1)).toString() : word)
            .toList();
    assertThat(mil(words).refusal()).contains(cause);
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void aBadValueIsReportedWithItsFileAndLine() {
    assertThat(mil("inspect", folder.resolve("word.tsv")).refusal())
        .containsPattern("word\\.tsv\\D*3");
  }

  @Test
  void noArgumentsShowTheCommands() {
    Run run = mil();
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("Commands:", "mil demo");
  }

  private static Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new HashMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        contents.put(file, Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return contents;
  }
}
