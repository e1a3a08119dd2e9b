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
    String json = text.substring(text.indexOf(MODEL_KEY) + MODEL_KEY.length(), text.length() - 1);
    int version = text.charAt(text.indexOf(VERSION_KEY) + VERSION_KEY.length()) - '0';
    return ModelFile.seal(edit.apply(json).getBytes(StandardCharsets.UTF_8), version);
  }
}
