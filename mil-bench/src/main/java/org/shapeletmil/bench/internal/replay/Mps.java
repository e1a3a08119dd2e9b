package org.shapeletmil.bench.internal.replay;

import com.google.common.base.Joiner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.bench.internal.run.Csv;
import org.shapeletmil.io.AtomicFiles;

/** Linear programs as files in the free MPS format, with every number exact. */
@SuppressWarnings("deprecation") // Deprecated for users only.
public final class Mps {
  private static final String INDEX = "optima.csv";

  private Mps() {}

  /**
   * Makes a folder ready.
   *
   * @throws InputException if it cannot be made, or holds files that could be taken for this run's
   */
  public static void prepare(Path folder) {
    try (Stream<Path> files = Files.list(Files.createDirectories(folder))) {
      if (files
          .map(file -> String.valueOf(file.getFileName()))
          .anyMatch(name -> name.endsWith(".mps") || name.equals(INDEX))) {
        throw new InputException(folder + ": it holds programs already")
            .withRemedy("empty it, or name another folder");
      }
    } catch (IOException e) {
      throw new InputException(folder + ": the programs cannot be written there (" + e + ")", e);
    }
  }

  /** Writes each program as KIND-SEQUENCE-STEP.mps, and a table of their optima. */
  public static void dump(Map<String, Tape<LinearProgram>> tapes, Path folder) {
    List<List<String>> index = new ArrayList<>();
    index.add(List.of("file", "variables", "rows", "optimum"));
    tapes.forEach(
        (kind, tape) -> {
          List<List<Tape.Solved<LinearProgram>>> sequences = tape.sequences();
          for (int s = 0; s < sequences.size(); s++) {
            for (int step = 0; step < sequences.get(s).size(); step++) {
              Tape.Solved<LinearProgram> solved = sequences.get(s).get(step);
              LinearProgram program = solved.program();
              String name =
                  String.format(
                      Locale.ROOT, "%s-%04d-%03d", kind.replaceAll("\\W", "_"), s + 1, step + 1);
              AtomicFiles.writeText(
                  folder.resolve(name + ".mps"), out -> out.write(text(name, program)));
              index.add(
                  Stream.of(
                          name + ".mps",
                          program.variables(),
                          program.rows().size(),
                          solved.optimum())
                      .map(Object::toString)
                      .toList());
            }
          }
        });
    AtomicFiles.writeText(folder.resolve(INDEX), out -> out.write(Csv.of(index)));
  }

  /** A row with two different bounds becomes two, because a range would be rounded. */
  static String text(String name, LinearProgram program) {
    List<Side> sides = new ArrayList<>();
    for (int i = 0; i < program.rows().size(); i++) {
      LinearProgram.Row row = program.rows().get(i);
      if (row.lower() == row.upper()) {
        sides.add(new Side("E", i, row.coefficients(), row.lower()));
      } else {
        sides.add(new Side("G", i, row.coefficients(), row.lower()));
        sides.add(new Side("L", i, row.coefficients(), row.upper()));
      }
    }
    sides.removeIf(side -> Double.isInfinite(side.bound()));
    StringBuilder text = new StringBuilder("NAME " + name + "\nROWS\n N cost\n");
    sides.forEach(side -> line(text, side.type(), side.name()));
    text.append("COLUMNS\n");
    for (int j = 0; j < program.variables(); j++) {
      line(text, "x" + j, "cost", program.objective()[j]);
      for (Side side : sides) {
        if (side.coefficients()[j] != 0) {
          line(text, "x" + j, side.name(), side.coefficients()[j]);
        }
      }
    }
    text.append("RHS\n");
    sides.forEach(side -> line(text, "rhs", side.name(), side.bound()));
    text.append("BOUNDS\n");
    for (int j = 0; j < program.variables(); j++) {
      bounds(text, "x" + j, program.lower()[j], program.upper()[j]);
    }
    return text.append("ENDATA\n").toString();
  }

  private static void bounds(StringBuilder text, String variable, double lower, double upper) {
    if (Double.isFinite(lower)) {
      line(text, "LO", "bound", variable, lower);
    } else {
      line(text, Double.isFinite(upper) ? "MI" : "FR", "bound", variable);
    }
    if (Double.isFinite(upper)) {
      line(text, "UP", "bound", variable, upper);
    }
  }

  private static void line(StringBuilder text, Object... fields) {
    Joiner.on(' ').appendTo(text.append(' '), fields).append('\n');
  }

  private record Side(String type, int row, double[] coefficients, double bound) {
    String name() {
      return type + row;
    }
  }
}
