package org.shapeletmil.io;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.WholeFiles;
import org.shapeletmil.io.internal.model.ModelFile;

/**
 * Saves and loads models. Equal models give equal bytes, and a loaded model has exactly the numbers
 * that were saved. Every failure is an {@link InputException} that names the file.
 *
 * <p>A model is written to a hidden file in the same folder, flushed to disk and renamed. If the
 * rename keeps failing, that file is kept as the complete model, and the error names it. A symbolic
 * link is followed, an existing file keeps its permissions, and pipes and devices are written
 * directly.
 *
 * <p>Loading checks that each view fits its kernels and patterns, and that the dimension is at most
 * 16,777,216. The compute back end is not stored, and scores on different ones agree to
 * single-precision rounding. An option that the file lacks takes its default: one that the plug-in
 * gained later, or one whose default a spec cannot spell, such as empty text.
 */
public final class Models {
  private static final Spec AUTO = Spec.of("auto");

  private Models() {}

  /** Saves a classifier. The file is replaced whole or not at all. */
  public static void write(Model model, Path file) {
    write((Predictor) model, file);
  }

  /** Saves a model of any task in the same way. */
  public static void write(Predictor model, Path file) {
    byte[] bytes = toBytes(model);
    WholeFiles.write(file, out -> out.write(bytes));
  }

  /** Loads a classifier with the plug-ins on the class path. */
  public static Model read(Path file) {
    return read(file, Plugins.load());
  }

  /** Loads a classifier with these plug-ins. */
  public static Model read(Path file, Plugins plugins) {
    return read(file, plugins, AUTO);
  }

  /** Loads a classifier that predicts on a chosen compute back end. */
  public static Model read(Path file, Plugins plugins, Spec compute) {
    return classifier(readAny(file, plugins, compute), file.toString());
  }

  /** Loads a model of any task with the plug-ins on the class path. */
  public static Predictor readAny(Path file) {
    return readAny(file, Plugins.load(), AUTO);
  }

  /** Loads a model of any task that predicts on a chosen compute back end. */
  public static Predictor readAny(Path file, Plugins plugins, Spec compute) {
    return Errors.reading(
        file.toString(), () -> ModelFile.decode(contentOf(file), plugins, compute));
  }

  /** Returns the content of a classifier's file. */
  public static byte[] toBytes(Model model) {
    return toBytes((Predictor) model);
  }

  /** Returns the content of any model's file. */
  public static byte[] toBytes(Predictor model) {
    try {
      return ModelFile.encode(model);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the classifier whose file has this content. */
  public static Model fromBytes(byte[] bytes, Plugins plugins) {
    return classifier(anyFromBytes(bytes, plugins), "model");
  }

  private static Model classifier(Predictor model, String name) {
    if (model instanceof Model classifier) {
      return classifier;
    }
    throw new InputException("the model is for " + model.task() + ", not for classes")
        .withRemedy("load it with Models.readAny or anyFromBytes")
        .inFile(name);
  }

  /** Returns the model of any task whose file has this content. */
  public static Predictor anyFromBytes(byte[] bytes, Plugins plugins) {
    return Errors.reading("model", () -> ModelFile.decode(bytes, plugins, AUTO));
  }

  /** Returns whether a readable, regular file starts as model files of any version do. */
  public static boolean isModel(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return isSignature(in.readNBytes(ModelFile.SIGNATURE.length()));
    } catch (IOException e) {
      return false;
    }
  }

  private static byte[] contentOf(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InputException("this is a folder, not a model file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] start = in.readNBytes(ModelFile.SIGNATURE.length());
      if (!isSignature(start)) {
        return start;
      }
      if (Files.size(file) > Limits.MODEL_BYTES) {
        throw new InputException("the model exceeds the limit of " + Limits.MODEL_BYTES + " bytes");
      }
      return Bytes.concat(start, in.readNBytes(Limits.MODEL_BYTES));
    }
  }

  private static boolean isSignature(byte[] start) {
    return new String(start, StandardCharsets.ISO_8859_1).equals(ModelFile.SIGNATURE);
  }
}
