package org.shapeletmil.io.internal;

import java.util.Collection;
import java.util.stream.Collectors;
import org.shapeletmil.api.read.ReadOptions;

/** Words a count of things that a warning is about. */
public final class Few {
  private static final int NAMED = 3;

  private Few() {}

  /** Returns, for example, {@code 5 files ('a', 'b', 'c', ...)}. */
  public static String of(Collection<String> names, String thing) {
    return "%s %s%s (%s%s)"
        .formatted(
            names.size(),
            thing,
            names.size() == 1 ? "" : "s",
            names.stream()
                .limit(NAMED)
                .map(name -> "'" + name + "'")
                .collect(Collectors.joining(", ")),
            names.size() > NAMED ? ", ..." : "");
  }

  /** Warns that some things are left out, if there are any. */
  public static void warnLeftOut(
      ReadOptions options, String file, Collection<String> names, String thing, String why) {
    if (!names.isEmpty()) {
      options
          .onWarning()
          .accept(Errors.oneLine(file + ": left out " + of(names, thing) + " " + why));
    }
  }
}
