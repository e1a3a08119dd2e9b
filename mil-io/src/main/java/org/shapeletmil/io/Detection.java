package org.shapeletmil.io;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.plugin.Provider;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.io.internal.Binary;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.FileNames;
import org.shapeletmil.io.internal.model.ModelFile;
import org.shapeletmil.io.internal.table.TableFormat;

/** Chooses the reader for a file, and words what it found. */
final class Detection {
  private static final ImmutableMap<String, String> UNREADABLE =
      ImmutableMap.<String, String>builder()
          .put(ModelFile.SIGNATURE, "this is a model, not data")
          .put("PK\3\4", "this is a zip archive, and no workbook or NumPy file; unpack it")
          .put("PAR1\u0015", "this is a Parquet file; save it as CSV")
          .put("\ufffd7zXZ", "this is compressed with xz; unpack it, or use gzip")
          .put("BZh91AY", "this is compressed with bzip2; unpack it, or use gzip")
          .put("version https://git-lfs", "this is a Git LFS pointer; fetch the file itself")
          .put("<!DOCTYPE", "this is a web page, not data")
          .put("<!doctype", "this is a web page, not data")
          .put("<html", "this is a web page, not data")
          .put("<?xml", "this is XML; save it as CSV")
          .put("{\"", "this is JSON; save it as CSV")
          .put("[{", "this is JSON; save it as CSV")
          .put("[[", "this is JSON; save it as CSV")
          .buildOrThrow();

  /** The number that PyTorch pickled first before it used zip archives. */
  private static final String OLD_TORCH = "\u008a\nl\u00fc\u009cF";

  private static final String OLD_EXCEL = "\u00d0\u00cf\u0011\u00e0";

  private Detection() {}

  /** Returns the one format that recognises the content; a table if none does. */
  static Spec formatOf(DataSource source, Registry<DataReader> readers) throws IOException {
    if (source.head().isEmpty()) {
      throw new InputException("the file is empty");
    }
    refuseUnsafe(Binary.start(source), FileNames.extension(source.name()));
    List<String> claims = new ArrayList<>();
    for (Provider<DataReader> provider : readers.providers()) {
      if (!provider.name().equals(TableFormat.NAME)
          && provider.whyUnavailable().isEmpty()
          && readers.create(Spec.of(provider.name())).recognizes(source)) {
        claims.add(provider.name());
      }
    }
    if (claims.size() > 1) {
      throw new InputException(
          "the format may be " + String.join(" or ", claims) + "; choose with --format");
    }
    if (claims.size() == 1) {
      return Spec.of(claims.get(0));
    }
    for (Map.Entry<String, String> signature : UNREADABLE.entrySet()) {
      if (source.head().startsWith(signature.getKey())) {
        throw new InputException(signature.getValue());
      }
    }
    if (source.name().endsWith(".names") && source.sibling("data").isPresent()) {
      throw new InputException("this only describes data; give the .data file beside it");
    }
    return Spec.of(TableFormat.NAME);
  }

  /** Loading a pickle runs whatever code it names, and PyTorch's files are pickles. */
  private static void refuseUnsafe(String start, String extension) {
    String remedy = "if you trust the file, convert it in Python: import numpy as np, ";
    boolean pickle = start.matches("(?s)\u0080[\2-\5].*");
    if (pickle
        ? start.startsWith(OLD_TORCH, 2)
        : start.startsWith(Binary.ZIP) && start.contains("data.pkl")) {
      throw Errors.refusal(
          "this is a PyTorch file, which is never loaded, as that can run code",
          remedy
              + "torch; np.save('out.npy', torch.load('FILE', map_location='cpu').detach().float().numpy())");
    }
    // The oldest protocols have no signature.
    if (pickle || (extension.matches("pkl|pickle|joblib") && start.matches("(?s)[c(\\]}x].*"))) {
      throw Errors.refusal(
          "this is a Python pickle, which is never loaded, as that can run code",
          remedy
              + "pickle; np.save('out.npy', np.asarray(pickle.load(open('FILE', 'rb')), float))");
    }
    if (start.startsWith(OLD_EXCEL)) {
      throw Errors.refusal("this is an old or an encrypted Office file", "save it as .xlsx or CSV");
    }
  }

  /** Returns the line that tells the user what was read, and how. */
  static String summary(String name, Found found) {
    Dataset data = found.data();
    IntSummaryStatistics sizes = data.samples().stream().mapToInt(Sample::size).summaryStatistics();
    int dimension = data.schema().dimension();
    StringBuilder line =
        new StringBuilder(name).append(": ").append(data.size()).append(' ').append(data.kind());
    if (data.kind() == DataKind.BAGS) {
      line.append(", ").append(sizes.getSum()).append(" instances, ").append(dimension);
      line.append(data.schema().sparse() ? " sparse features" : " features");
    } else {
      line.append(" of length ").append(sizes.getMin());
      line.append(sizes.getMax() > sizes.getMin() ? " to " + sizes.getMax() : "");
      line.append(dimension > 1 ? ", " + dimension + " channels" : "");
    }
    int classes = data.classes().size();
    line.append(", ")
        .append(classes == 0 ? "no labels" : classes == 1 ? "1 class" : classes + " classes");
    line.append(" (").append(found.format());
    found.notes().forEach(note -> line.append(", ").append(note));
    return Errors.oneLine(line.append(')').append(lookAlikes(data.classes())).toString());
  }

  /** Labels such as "sick" and "Sick." are two classes, but often by mistake. */
  private static String lookAlikes(Classes classes) {
    Map<String, String> byGist = new HashMap<>();
    for (String label : classes.labels()) {
      String gist =
          CharMatcher.is('.').trimTrailingFrom(Normalizer.normalize(label, Normalizer.Form.NFKC));
      String other = byGist.put(gist.toLowerCase(Locale.ROOT), label);
      if (other != null) {
        return "; "
            + Errors.quote(other)
            + " and "
            + Errors.quote(label)
            + " are different classes";
      }
    }
    return "";
  }
}
