package org.shapeletmil.io.internal;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.read.DataSource;

/** The lines of a text that are neither blank nor comments, trimmed and numbered. */
public final class Lines implements Closeable {
  private final BufferedReader reader;
  private final String commentMarks;
  private long number;

  /** Opens a source in which a comment line starts with any of some characters. */
  public Lines(DataSource source, String commentMarks) throws IOException {
    reader = source.openText();
    this.commentMarks = commentMarks;
  }

  /** Returns such lines from the start of a source, to recognise its format by. */
  public static List<String> first(int count, DataSource source, String commentMarks) {
    return source
        .head()
        .lines()
        .map(Numbers::trim)
        .filter(line -> counts(line, commentMarks))
        .limit(count)
        .toList();
  }

  /** Returns the next line, or null at the end. */
  public @Nullable String next() throws IOException {
    for (String line = reader.readLine(); line != null; line = reader.readLine()) {
      number++;
      String trimmed = Numbers.trim(line);
      if (counts(trimmed, commentMarks)) {
        return trimmed;
      }
    }
    return null;
  }

  /** Hands each remaining line to a parser, and puts its number before any complaint. */
  public void parseRest(Consumer<String> parser) throws IOException {
    parseWhile(
        line -> {
          parser.accept(line);
          return true;
        });
  }

  /** Parses lines as {@link #parseRest} does, and returns whether the parser asked to stop. */
  @CanIgnoreReturnValue
  public boolean parseWhile(Predicate<String> parser) throws IOException {
    for (String line = next(); line != null; line = next()) {
      try {
        if (!parser.test(line)) {
          return true;
        }
      } catch (InputException e) {
        throw e.atLine(number);
      }
    }
    return false;
  }

  /** Returns the number of the latest line, counted from 1. */
  public long number() {
    return number;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private static boolean counts(String line, String commentMarks) {
    return !line.isEmpty() && commentMarks.indexOf(line.charAt(0)) < 0;
  }
}
