package org.shapeletmil.io.internal.model;

import java.nio.charset.StandardCharsets;
import java.util.function.UnaryOperator;

/** Edits model files behind their checksum. */
public final class Tampering {
  private static final String VERSION_KEY = "\"version\":";
  private static final String MODEL_KEY = "\"model\":";

  private Tampering() {}

  /** Returns the file with its model's JSON edited, and a checksum that fits. */
  public static byte[] edit(byte[] file, UnaryOperator<String> edit) {
    String text = new String(file, StandardCharsets.UTF_8);
    int version = text.charAt(text.indexOf(VERSION_KEY) + VERSION_KEY.length()) - '0';
    return seal(edit.apply(json(file)).getBytes(StandardCharsets.UTF_8), version);
  }

  /** Returns the JSON of a file's model. */
  public static String json(byte[] file) {
    String text = new String(file, StandardCharsets.UTF_8);
    return text.substring(text.indexOf(MODEL_KEY) + MODEL_KEY.length(), text.length() - 1);
  }

  /** Returns the file that holds some JSON, with a checksum that fits. */
  public static byte[] seal(byte[] json, int version) {
    return ModelFile.seal(json, version);
  }
}
