package org.shapeletmil.cli;

import com.google.common.base.Splitter;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** Runs the everyday commands on generated data, so that Java can archive the classes they load. */
final class Rehearsal {
  private static final List<String> COMMANDS =
      List.of(
          "--version",
          "generate cbf --count 18 --length 48 -o @series.tsv",
          "train @series.tsv -o @series.mil",
          "predict @series.mil @series.tsv",
          "predict @series.mil @series.tsv -o @labels.csv",
          "evaluate @series.mil @series.tsv --json",
          "scan @series.mil @series.tsv",
          "explain @series.mil @series.tsv -o @report.html",
          "inspect @series.mil",
          "generate bags --count 12 -o @bags.csv",
          "train @bags.csv -o @bags.mil --members 2 --json",
          "evaluate @bags.mil @bags.csv",
          "inspect @bags.csv",
          "train --help");

  private Rehearsal() {}

  /** Rehearses in the folder that the only argument names. */
  public static void main(String[] args) {
    Main.prepare();
    System.exit(run(Path.of(args[0]), System.err));
  }

  /** Returns the worst exit status of the commands. */
  static int run(Path folder, OutputStream messages) {
    int worst = 0;
    for (String command : COMMANDS) {
      String[] words =
          Splitter.on(' ')
              .splitToStream(command)
              .map(
                  word ->
                      word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
              .toArray(String[]::new);
      Streams streams =
          new Streams(
              InputStream.nullInputStream(), OutputStream.nullOutputStream(), messages, false);
      worst = Math.max(worst, new MilCommand(streams).run(words));
    }
    return worst;
  }
}
