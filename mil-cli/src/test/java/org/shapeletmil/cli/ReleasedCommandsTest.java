package org.shapeletmil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shapeletmil.cli.Run.mil;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Scripts written against a release keep working. This lists the commands, flags, plug-ins, JSON
 * keys and CSV columns as a user meets them, and finds every line of each release's list among
 * them.
 */
class ReleasedCommandsTest {
  private static final Path MODULE = Path.of(System.getProperty("mil.root"), "mil-cli");
  private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z][a-z-]*) ");
  private static final Pattern FLAG = Pattern.compile("(?m)^  (?:(-\\w), |    )(--[\\w-]+)(=?)");
  private static final List<String> QUICK = List.of("--members", "2", "--max-rounds", "3");

  private final SortedSet<String> found = new TreeSet<>();

  @TempDir private Path folder;

  @Test
  void everythingReleasedIsStillThere() throws IOException {
    listCommands(List.of());
    listPlugins();
    listResults("series", generated("motif", "Toy_TRAIN.tsv", 32));
    listResults("bags", generated("bags", "bags/toy.csv", 3));
    listResults(
        "strings",
        Files.write(
            folder.resolve("strings.data"),
            Stream.of("AA", "AC", "CA", "CC", "AT", "TT")
                .flatMap(start -> Stream.of("a\t" + start + "GGGGACT", "b\t" + start + "TCTCTCA"))
                .toList()));
    // Equal samples with different labels make sure of a warning.
    Path hopeless =
        Files.writeString(folder.resolve("hopeless.data"), "a\tACGTACGT\nb\tACGTACGT\n");
    mil("train", hopeless, "-o", folder.resolve("hopeless.mil"), QUICK).succeeded();
    listKeys("inspect model", mil("inspect", folder.resolve("hopeless.mil"), "--json").json());
    listTables();
    listBenchmarks();
    // The list for the next release.
    Files.write(Files.createDirectories(MODULE.resolve("target")).resolve("commands.txt"), found);

    try (Stream<Path> files = Files.list(MODULE.resolve("src/test/resources/released"))) {
      List<Path> releases = files.toList();
      assertThat(releases).isNotEmpty();
      for (Path release : releases) {
        assertThat(Files.readAllLines(release))
            .isNotEmpty()
            .filteredOn(line -> !found.contains(line))
            .as("gone since %s", release.getFileName())
            .isEmpty();
      }
    }
  }

  private void listCommands(List<String> command) {
    String name = String.join(" ", Run.words("mil", command));
    String help = mil(command, "--help").succeeded().out();
    found.add("command " + name);
    for (Matcher flag = FLAG.matcher(help); flag.find(); ) {
      for (int group = flag.group(1) == null ? 2 : 1; group <= 2; group++) {
        found.add("flag " + name + " " + flag.group(group) + flag.group(3));
      }
    }
    int heading = help.indexOf("Commands:");
    if (heading >= 0) {
      COMMAND
          .matcher(help.substring(heading))
          .results()
          .forEach(sub -> listCommands(Run.words(command, sub.group(1))));
    }
  }

  private void listPlugins() throws IOException {
    JsonNode json = mil("plugins", "--json").json();
    listKeys("plugins", json);
    for (JsonNode family : json.get("families")) {
      for (JsonNode plugin : family.get("plugins")) {
        String name =
            "plug-in " + family.get("family").asText() + " " + plugin.get("name").asText();
        found.add(name);
        plugin.get("options").forEach(option -> found.add(name + ":" + option.get("key").asText()));
      }
    }
  }

  private Path generated(String kind, String name, int length) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    mil("generate", kind, "--count", 12, "--length", length, "--seed", 1, "-o", file).succeeded();
    return file;
  }

  private void listResults(String kind, Path data) throws IOException {
    Path model = folder.resolve(kind + ".mil");
    listKeys("train", mil("train", data, "-o", model, QUICK, "--json").json());
    listKeys("evaluate", mil("evaluate", model, data, "--json").json());
    listKeys("cv", mil("cv", data, "--folds", 2, QUICK, "--json").json());
    listKeys("explain " + kind, mil("explain", model, data, "--json").json());
    listKeys("inspect " + kind, mil("inspect", data, "--json").json());
    listKeys("inspect model", mil("inspect", model, "--json").json());
    listColumns("predict " + kind, mil("predict", model, data));
    listColumns("cv " + kind, mil("cv", data, "--folds", 2, QUICK, "-o", "-"));
  }

  private void listTables() throws IOException {
    Path bags = folder.resolve("bags/toy.csv");
    Path ofBags = folder.resolve("bags.mil");
    listColumns("predict --instances", mil("predict", ofBags, bags, "--instances"));
    Path ofSeries = folder.resolve("series.mil");
    Path recording = Files.writeString(folder.resolve("recording.txt"), "1\n3\n2\n".repeat(30));
    listColumns("scan", mil("scan", ofSeries, recording));
    listColumns("scan --events", mil("scan", ofSeries, recording, "--events"));
    Path truth = Files.writeString(folder.resolve("truth"), "row,from,to\n0,2,9\n1,4,8\n");
    List<Object> explained = List.of(folder.resolve("Toy_TRAIN.tsv"), "--model", ofSeries);
    listKeys(
        "bench evidence", mil("bench", "evidence", explained, "--truth", truth, "--json").json());
  }

  private void listColumns(String command, Run run) {
    found.add("columns " + command + " " + run.succeeded().out().lines().findFirst().orElseThrow());
  }

  private void listBenchmarks() throws IOException {
    Path train = folder.resolve("Toy_TRAIN.tsv");
    Path test = generated("motif", "Toy_TEST.tsv", 32);
    Path published = Files.writeString(folder.resolve("theirs"), "dataset,Theirs\ntoy,0.75\n");
    List<Object> compared =
        List.of(
            QUICK, "--config", "a", "--config", "b --nu 0.5", "--published", published, "--json");
    listKeys(
        "bench series", mil("bench", "series", folder, "-o", folder.resolve("s"), compared).json());
    List<Object> folds = List.of("--folds", 2, "--repeats", 1, "-o", folder.resolve("b"));
    listKeys("bench bags", mil("bench", "bags", folder.resolve("bags"), folds, compared).json());
    Path answer =
        Files.writeString(
            folder.resolve("answer"), "{\"accuracy\":1,\"fitSeconds\":1,\"predictSeconds\":1}");
    String show = System.getProperty("os.name").startsWith("Windows") ? "type " : "cat ";
    List<Object> timing = List.of("--warm-up", 0, "--repeats", 1, "--peer", show + answer);
    listKeys("bench speed", mil("bench", "speed", train, test, QUICK, timing, "--json").json());
  }

  private void listKeys(String command, JsonNode json) {
    listKeys(command, "", json);
  }

  private void listKeys(String command, String path, JsonNode json) {
    if (!path.isEmpty() && !json.isNull()) {
      String type = json.getNodeType().name().toLowerCase(Locale.ROOT);
      found.add("key " + command + " " + path + " " + type);
    }
    if (json.isArray()) {
      json.forEach(item -> listKeys(command, path + "[]", item));
    } else {
      json.properties()
          .forEach(
              field ->
                  listKeys(command, path + "." + name(path, field.getKey()), field.getValue()));
    }
  }

  /** Which kernels and families of responses a preset picks is a result, not a key. */
  private static String name(String path, String key) {
    return path.equals(".kernels") ? "*" : key.replaceFirst("^weight of .*", "weight of *");
  }
}
