package org.shapeletmil.io.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.read.DataSource;

/**
 * What a file's first bytes and the user say about its character encoding.
 *
 * @param certain the encoding, if it is marked, evident or given
 * @param markLength the bytes of the byte-order mark
 */
record Encoding(@Nullable Charset certain, int markLength) {
  private static final int SNIFFED_BYTES = 100;

  static Encoding of(byte[] start, @Nullable Charset given) {
    String mark = new String(start, 0, Math.min(start.length, 4), ISO_8859_1);
    if (mark.equals("\u00ff\u00fe\0\0") || mark.equals("\0\0\u00fe\u00ff")) {
      return new Encoding(Charset.forName(start[0] == 0 ? "UTF-32BE" : "UTF-32LE"), 4);
    }
    if (mark.startsWith("\u00ff\u00fe") || mark.startsWith("\u00fe\u00ff")) {
      return new Encoding(start[0] == (byte) 0xff ? UTF_16LE : UTF_16BE, 2);
    }
    if (mark.startsWith("\u00ef\u00bb\u00bf")) {
      return new Encoding(UTF_8, 3);
    }
    return new Encoding(given == null ? unmarkedUtf16(start) : given, 0);
  }

  /** Digits and separators in UTF-16 have a zero in every other byte. */
  private static @Nullable Charset unmarkedUtf16(byte[] start) {
    int length = Math.min(start.length, SNIFFED_BYTES);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most * 8 <= length || Math.min(zeros[0], zeros[1]) * 8 > most) {
      return null;
    }
    return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
  }

  String preview(byte[] start) {
    return new String(
        start, markLength, start.length - markLength, certain == null ? UTF_8 : certain);
  }

  /**
   * Returns the encoding in which the whole content is text within the limits, which for a table
   * include its width.
   */
  Charset verify(DataSource source, boolean table) throws IOException {
    Charset charset = certain == null ? UTF_8 : certain;
    TextScan scan = TextScan.of(source, charset);
    Limits.checkFeatures(table ? scan.widest() : 0);
    scan.checkHeap();
    if (!scan.isValid() && certain == null && !scan.hasNonAscii()) {
      charset = Charset.forName("windows-1252");
      scan = TextScan.of(source, charset);
      checkWestern(source, charset);
      source.note("not UTF-8, so read as windows-1252 (--encoding names another)");
    } else if (!charset.equals(UTF_8)) {
      source.note(charset.name());
    }
    if (!scan.isValid()) {
      throw Errors.at(scan.badLine(), "this is not " + charset + " text")
          .withRemedy("name its encoding, as in --encoding windows-1251");
    }
    return charset;
  }

  /**
   * Western text has accents and signs here and there. Other scripts read in its code page give
   * runs of them, or rare signs inside words.
   */
  private static void checkWestern(DataSource source, Charset charset) throws IOException {
    Pattern foreign =
        Pattern.compile(
            "[^\\x00-\\xa0]{3}|(?<![a-zA-Z])[^\\x00-\\xa0]{2}(?![a-zA-Z])"
                + "|[\\x{fffd}‚ƒ†‡ˆ‰‹›˜¤¦¨¬¯¸]|[a-z][¹³¿¾¥£][a-z]");
    try (BufferedReader lines = new BufferedReader(new InputStreamReader(source.open(), charset))) {
      long number = 1;
      for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
        Matcher match = foreign.matcher(line);
        if (match.find()) {
          throw Errors.at(number, "the text is neither UTF-8 nor Western European")
              .withRemedy(
                  "name its encoding, as in --encoding windows-1251 or --encoding Shift_JIS");
        }
      }
    }
  }
}
