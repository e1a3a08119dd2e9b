package org.shapeletmil.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The pages in {@code docs} that tests check, and rewrite when asked to. */
final class Manual {
  /** The command that brings all of them up to date. */
  static final String REWRITE = "mvn -Dquick -pl mil-cli -am test -Dtest='Manual*' -Dmil.rewrite";

  private Manual() {}

  /** Returns a page's text, with line feeds however it was checked out. */
  static String read(String page) throws IOException {
    return Files.readString(file(page)).replace("\r\n", "\n");
  }

  /** Replaces a page under {@link #REWRITE}, and otherwise does nothing. */
  static void rewriteIfAsked(String page, String text) throws IOException {
    if (Boolean.getBoolean("mil.rewrite")) {
      Files.writeString(file(page), text);
    }
  }

  /** Returns plain text as Markdown that shows it unchanged. */
  static String escaped(String text) {
    return text.replaceAll("[\\\\`*<\\[]|\\b_|_\\b", "\\\\$0");
  }

  private static Path file(String page) {
    return Path.of(System.getProperty("mil.root"), "docs", page);
  }
}
