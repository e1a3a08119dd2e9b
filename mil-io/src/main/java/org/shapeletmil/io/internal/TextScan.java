package org.shapeletmil.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.shapeletmil.api.read.DataSource;

/** One quick pass that checks, before anything is stored, that a file is text within the limits. */
final class TextScan {
  private static final int BUFFER = 1 << 14;

  private long line = 1;
  private int column;
  private long numbers;
  private long numbersBeforeLine;
  private long widest;
  private char previous = '\n';
  private boolean nonAscii;
  private long badLine;

  private TextScan() {}

  static TextScan of(DataSource source, Charset charset) throws IOException {
    TextScan scan = new TextScan();
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer bytes = ByteBuffer.allocate(BUFFER);
    char[] chars = new char[2 * BUFFER];
    try (InputStream in = source.open()) {
      byte[] block = new byte[BUFFER / 2];
      for (boolean ended = false; !ended; ) {
        int count = in.read(block);
        ended = count < 0;
        bytes.put(block, 0, Math.max(count, 0)).flip();
        CoderResult result;
        do {
          CharBuffer decoded = CharBuffer.wrap(chars);
          result = decoder.decode(bytes, decoded, ended);
          scan.accept(chars, decoded.position());
          if (result.isError()) {
            scan.badLine = scan.isValid() ? scan.line : scan.badLine;
            bytes.position(bytes.position() + result.length());
          }
        } while (result.isError());
        bytes.compact();
      }
    }
    scan.endLine();
    return scan;
  }

  /** Refuses text whose numbers would fill the heap. */
  void checkHeap() {
    Limits.checkHeap(numbers, Math.min(line, numbers / 2));
  }

  /** Returns the most numbers in one line. */
  long widest() {
    return widest;
  }

  /** Returns whether all bytes could be decoded. */
  boolean isValid() {
    return badLine == 0;
  }

  /** Returns whether a character beyond ASCII was decoded. */
  boolean hasNonAscii() {
    return nonAscii;
  }

  /** Returns the first line that could not be decoded. */
  long badLine() {
    return badLine;
  }

  private void accept(char[] chars, int count) {
    for (int i = 0; i < count; i++) {
      char c = chars[i];
      column++;
      if (c > '~') {
        nonAscii = true;
      } else if (c >= '-') {
        numbers += c <= '9' && (previous < '-' || previous == ';') ? 1 : 0;
      } else if (c == '\n' || c == '\r') {
        column--;
        endLine();
        line += c == '\n' && previous == '\r' ? 0 : 1;
      } else if (c == 0) {
        throw Errors.at(line, "this is binary data, not text in a known format");
      }
      previous = c;
    }
    checkLength();
  }

  private void endLine() {
    checkLength();
    column = 0;
    widest = Math.max(widest, numbers - numbersBeforeLine);
    numbersBeforeLine = numbers;
  }

  private void checkLength() {
    if (column > Limits.LINE_LENGTH) {
      throw Errors.at(line, "the line exceeds the limit of " + Limits.LINE_LENGTH + " characters");
    }
  }
}
