package org.shapeletmil.cli;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Locale;

/** Connects the {@code mil} command to its process. */
public final class Main {
  private Main() {}

  /** Runs one command and exits with its status. */
  public static void main(String[] args) {
    prepare();
    Streams streams =
        new Streams(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(standardError()),
            isTerminal());
    for (String entry : missing(System.getenv().getOrDefault("MIL_CLASSPATH", ""))) {
      streams.messages().aside("warning: MIL_CLASSPATH names " + entry + ", which does not exist");
    }
    System.exit(new MilCommand(streams).run(args));
  }

  /** Returns the entries of a class path that Java would pass over without a word. */
  private static List<String> missing(String classPath) {
    return Splitter.on(File.pathSeparatorChar)
        .omitEmptyStrings()
        .splitToStream(classPath)
        .filter(
            entry ->
                !new File(
                        entry.endsWith("*") ? entry.substring(0, entry.length() - 1) + "." : entry)
                    .exists())
        .toList();
  }

  /** Makes the settings of the process that every command relies on. */
  static void prepare() {
    Locale.setDefault(Locale.ROOT);
    // Spares picocli from loading converters for types that no flag has.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time).*");
    System.setProperty("picocli.disable.closures", "true");
  }

  /** Java cannot tell whether standard error alone is a terminal, so the launcher says. */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is not in Java 17.
  private static boolean isTerminal() {
    String told = System.getProperty("mil.terminal");
    return told == null ? System.console() != null : Boolean.parseBoolean(told);
  }

  /**
   * The launcher sends descriptor 2 through a filter that drops the JVM's incubator warning, and
   * passes the real standard error as another descriptor. Writing to that one keeps our messages in
   * order with the results, and has them all delivered when the process ends.
   */
  private static FileDescriptor standardError() {
    Integer number = Integer.getInteger("mil.stderr");
    if (number == null) {
      return FileDescriptor.err;
    }
    try {
      Field field = FileDescriptor.class.getDeclaredField("fd");
      if (!field.trySetAccessible()) {
        return FileDescriptor.err;
      }
      FileDescriptor descriptor = new FileDescriptor();
      field.setInt(descriptor, number);
      return descriptor;
    } catch (ReflectiveOperationException e) {
      // The filter passes everything else on, only a moment later.
      return FileDescriptor.err;
    }
  }
}
