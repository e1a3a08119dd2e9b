package org.shapeletmil.io.internal.folder;

import com.google.common.base.CharMatcher;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.FileNames;
import org.shapeletmil.io.internal.LetterCase;
import org.shapeletmil.io.internal.NoSample;
import org.shapeletmil.io.internal.table.Purpose;
import org.shapeletmil.io.internal.table.TableReader;

/** Reads a text file that is one sample: a table of its instances or steps, or one string. */
public final class SampleText {
  private SampleText() {}

  /** Reads a file. */
  public static Dataset read(DataSource source, TableReader tables, ReadOptions options)
      throws IOException {
    boolean string =
        !FileNames.extension(source.name()).matches("[ct]sv")
            && options
                .kind()
                .or(() -> options.expectedSchema().map(Schema::kind))
                .map(DataKind.STRINGS::equals)
                .orElse(CharMatcher.anyOf("0123456789,;\t").matchesNoneOf(source.head()));
    return string
        ? LetterCase.settle(
            string(source), tables.keep().letterCase(), false, source::note, options)
        : tables.read(source, options, Purpose.ONE_SAMPLE);
  }

  /** Lines of prose are parted by spaces, and those of a wrapped sequence by nothing. */
  private static Dataset string(DataSource source) throws IOException {
    try (BufferedReader text = source.openText()) {
      List<String> lines = text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
      if (lines.isEmpty()) {
        throw NoSample.because("the file has no letters");
      }
      String joint = lines.stream().anyMatch(line -> line.contains(" ")) ? " " : "";
      return Dataset.builder().add(new Sequence(String.join(joint, lines)), null).build();
    }
  }
}
