package org.shapeletmil.io;

import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.io.internal.Binary;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.model.ModelFile;

/**
 * Knows formats that are not read, so that each is refused by name and with a way to convert it.
 */
final class ForeignFormats {
  private static final String PYTHON = "convert it in Python: import ";
  private static final String TRUSTED =
      "if you trust the file, convert it in Python: import numpy as np, ";
  private static final String UNSAFE = ", which is never loaded, as that can run code";
  private static final String INTERVAL = "\\t\\d+\\t\\d+(\\t.*)?\\R";

  /**
   * A format, known by its first bytes, or by those and an extension.
   *
   * @param start a pattern for the first bytes, one character each
   */
  private record Format(Pattern extensions, Pattern start, String name, String remedy) {
    Format(String extensions, String start, String name, String remedy) {
      this(Pattern.compile("(?i)" + extensions), Pattern.compile(start), name, remedy);
    }

    boolean matches(String extension, String bytes) {
      return extensions.matcher(extension).matches() && start.matcher(bytes).lookingAt();
    }
  }

  /** A reader could take these for its own, so they are looked for first. */
  private static final ImmutableList<Format> DISGUISED =
      ImmutableList.of(
          // PyTorch pickled this number first, before it used zip archives.
          new Format(
              ".*",
              "(?s)\u0080[\2-\5]\u008a\nl\u00fc\u009cF|PK\3\4.*data\\.pkl",
              "a PyTorch file" + UNSAFE,
              TRUSTED
                  + "torch; np.save('out.npy', torch.load('FILE', map_location='cpu').detach().float().numpy())"),
          pickle(".*", "\u0080[\2-\5]"),
          // The oldest protocols have no signature.
          pickle("pkl|pickle|joblib", "[c(\\]}x]"),
          new Format(
              ".*",
              "\u00d0\u00cf\u0011\u00e0",
              "an old or an encrypted Office file",
              "save it as .xlsx or CSV"));

  private static final ImmutableList<Format> UNCLAIMED =
      ImmutableList.of(
          new Format(".*", "PK\3\4", "a zip archive, and no workbook or NumPy file", "unpack it"),
          new Format(".*", "\u00fd7zXZ", "compressed with xz", "unpack it, or use gzip"),
          new Format(".*", "BZh\\d1AY", "compressed with bzip2", "unpack it, or use gzip"),
          new Format(".*", "version https://git-lfs", "a Git LFS pointer", "fetch the file itself"),
          new Format(
              ".*",
              "PAR1\u0015",
              "a Parquet file",
              PYTHON
                  + "pandas; f = pandas.read_parquet('FILE'); f.to_csv('out.csv', index=any(f.index.names))"),
          new Format(
              ".*",
              "0 {7}[^\\n]{160}(\\d\\d\\.){2}|\u00ffBIOSEMI",
              "an EDF or BDF recording",
              PYTHON
                  + "mne; mne.io.read_raw('FILE').to_data_frame().to_csv('out.csv', index=False)"),
          new Format(
              ".*",
              "FCS\\d\\.\\d {4}",
              "an FCS file",
              PYTHON
                  + "flowio, numpy; numpy.savez('out.npz', features=flowio.FlowData('FILE').as_array())"),
          wfdb("hea"),
          bed("bed|(narrow|broad)Peak", "((#|track|browser).*\\R)*\\S+" + INTERVAL),
          bed(".*", "(chr(\\d+|[XYM])(?=\\t\\d{3})" + INTERVAL + "){3}"));

  private ForeignFormats() {}

  private static Format pickle(String extensions, String start) {
    return new Format(
        extensions,
        start,
        "a Python pickle" + UNSAFE,
        TRUSTED + "pickle; np.save('out.npy', np.asarray(pickle.load(open('FILE', 'rb')), float))");
  }

  private static Format wfdb(String extensions) {
    return new Format(
        extensions,
        "",
        "part of a WFDB record",
        PYTHON + "wfdb; wfdb.rdrecord('FILE'[:-4]).to_dataframe().to_csv('out.csv', index=False)");
  }

  private static Format bed(String extensions, String start) {
    return new Format(
        extensions,
        start,
        "a BED file, which has places and no sequences",
        "get those with: bedtools getfasta -fi GENOME.fa -bed FILE -fo out.fa");
  }

  /** Refuses a file that must not be offered to the readers. */
  static void refuseDisguised(DataSource source) throws IOException {
    refuse(source, DISGUISED);
  }

  /** Refuses a file that no reader claimed, if it is known to be no table. */
  static void refuseUnclaimed(DataSource source) throws IOException {
    refuse(source, UNCLAIMED);
    if (source.name().endsWith(".dat") && source.sibling("hea").isPresent()) {
      refuse(source, List.of(wfdb("dat")));
    }
    if (source.name().endsWith(".names") && source.sibling("data").isPresent()) {
      throw new InputException("this only describes data; give the .data file beside it");
    }
    // Text may be in any encoding.
    String text = source.head();
    if (text.startsWith(ModelFile.SIGNATURE)) {
      throw new InputException("this is a model, not data");
    } else if (Stream.of("<!DOCTYPE", "<!doctype", "<html").anyMatch(text::startsWith)) {
      throw new InputException("this is a web page, not data");
    } else if (Stream.of("<?xml", "{\"", "[{", "[[").anyMatch(text::startsWith)) {
      throw Errors.refusal("this is " + (text.startsWith("<") ? "XML" : "JSON"), "save it as CSV");
    }
  }

  private static void refuse(DataSource source, List<Format> formats) throws IOException {
    String start = Binary.start(source);
    String extension =
        com.google.common.io.Files.getFileExtension(source.name().replaceFirst("\\.gz$", ""));
    for (Format format : formats) {
      if (format.matches(extension, start)) {
        throw Errors.refusal("this is " + format.name(), format.remedy());
      }
    }
  }
}
