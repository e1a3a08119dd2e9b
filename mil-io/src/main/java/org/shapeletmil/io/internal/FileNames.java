package org.shapeletmil.io.internal;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits the names of files, whose stems may hold dots. */
public final class FileNames {
  private static final Pattern NAME =
      Pattern.compile("(?si)(?:.*[/\\\\])?(.+?)(?:\\.(?!gz$)([a-z][a-z0-9]{0,6}))?(?:\\.gz)?");

  private FileNames() {}

  /** Returns a name without its folders, its extension and any {@code .gz}. */
  public static String stem(String path) {
    Matcher name = NAME.matcher(path);
    return name.matches() ? Normalizer.normalize(name.group(1), Normalizer.Form.NFC) : path;
  }

  /** Returns the extension before any {@code .gz}, in lower case; empty if there is none. */
  public static String extension(String path) {
    Matcher name = NAME.matcher(path);
    return name.matches() && name.group(2) != null ? name.group(2).toLowerCase(Locale.ROOT) : "";
  }
}
