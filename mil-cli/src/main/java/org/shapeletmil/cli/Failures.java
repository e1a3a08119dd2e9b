package org.shapeletmil.cli;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.Set;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.solver.SolverException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever a command throws into one line and an exit status. */
final class Failures {
  static final int BAD_INPUT = 2;
  static final int FAILED = 1;

  private final Messages messages;

  Failures(Messages messages) {
    this.messages = messages;
  }

  /** Tells the user, and returns the exit status. */
  int report(Throwable thrown) {
    Verdict verdict =
        Throwables.getCausalChain(thrown).stream()
            .flatMap(cause -> recognise(cause).stream())
            .findFirst()
            .orElseGet(
                () ->
                    new Verdict(
                        FAILED,
                        "unexpected failure: "
                            + Throwables.getRootCause(thrown)
                            + "; JAVA_OPTS=-Dmil.trace=true shows where"));
    if (!verdict.message().isEmpty()) {
      messages.error(verdict.message());
    }
    if (Boolean.getBoolean("mil.trace")) {
      PrintWriter err = messages.writer();
      thrown.printStackTrace(err);
      err.flush();
    }
    return verdict.status();
  }

  private record Verdict(int status, String message) {}

  private static Optional<Verdict> recognise(Throwable cause) {
    String message = String.valueOf(cause.getMessage());
    if (cause instanceof ParameterException usage) {
      return Optional.of(new Verdict(BAD_INPUT, describe(usage)));
    } else if (cause instanceof InputException || cause instanceof InvalidPathException) {
      return Optional.of(new Verdict(BAD_INPUT, message));
    } else if (cause instanceof NoSuchFileException missing) {
      return Optional.of(new Verdict(BAD_INPUT, missing.getFile() + ": no such file"));
    } else if (cause instanceof AccessDeniedException denied) {
      return Optional.of(new Verdict(BAD_INPUT, denied.getFile() + ": permission denied"));
    } else if (cause instanceof OutOfMemoryError) {
      return Optional.of(new Verdict(FAILED, outOfMemory()));
    } else if (cause instanceof Streams.Closed) {
      // A reader such as head has seen enough, which is no news to the user.
      boolean readerLeft = message.contains("pipe");
      return Optional.of(
          new Verdict(FAILED, readerLeft ? "" : "cannot write to standard output: " + message));
    } else if (cause instanceof IOException
        || cause instanceof UncheckedIOException
        || cause instanceof SolverException) {
      return Optional.of(new Verdict(FAILED, message));
    }
    return Optional.empty();
  }

  private static String outOfMemory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return "out of memory with a heap of "
        + megabytes
        + " MB; allow more, for example with JAVA_OPTS=-Xmx"
        + (megabytes / 512 + 1)
        + "g";
  }

  private static String describe(ParameterException usage) {
    String message =
        String.valueOf(usage.getMessage())
            .replaceFirst("^Error: ", "")
            .replace("'--out=", "'-o ")
            .replaceFirst("is not an? (int|long)$", "is not a whole number")
            .replaceFirst("\\.$", "");
    if (message.equals("Missing required subcommand")) {
      message =
          "name one of " + String.join(", ", usage.getCommandLine().getSubcommands().keySet());
    } else if (usage instanceof UnmatchedArgumentException unmatched) {
      String first = unmatched.getUnmatched().get(0);
      boolean flag = unmatched.isUnknownOption();
      boolean command = !flag && !usage.getCommandLine().getSubcommands().isEmpty();
      message =
          (flag ? "unknown option '" : command ? "unknown command '" : "unexpected argument '")
              + first
              + "'";
      Set<String> known =
          flag
              ? usage.getCommandLine().getCommandSpec().optionsMap().keySet()
              : usage.getCommandLine().getSubcommands().keySet();
      Optional<String> meant =
          (first.startsWith("--gamma") && known.contains("--kernel"))
              ? Optional.of("--kernel gaussian:gamma=...")
              : Spelling.closest(first, known);
      message += meant.map(name -> " (did you mean " + name + "?)").orElse("");
    }
    return Character.toLowerCase(message.charAt(0))
        + message.substring(1)
        + "; see '"
        + usage.getCommandLine().getCommandSpec().qualifiedName()
        + " --help'";
  }
}
