package org.shapeletmil.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import javax.tools.ToolProvider;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.kernel.KernelProvider;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.solver.LpSolverProvider;
import org.shapeletmil.io.Datasets;
import org.shapeletmil.timeseries.Synthetic;

/** What a figure must not hide, and what a paper needs of it. */
class HonestBenchmarkTest {
  private static final TrainingOptions QUICK =
      TrainingOptions.defaults().with("members", 4).with("lengths", 10);

  @TempDir Path sets;
  @TempDir Path out;
  @TempDir Path plugins;
  private final List<String> executed = new ArrayList<>();
  private final List<String> progress = new ArrayList<>();

  @BeforeEach
  void writeSets() {
    for (String name : List.of("GunPoint", "mine_1")) {
      Datasets.write(
          Synthetic.motif(20, 32, name.length() + name.charAt(0)),
          sets.resolve(name + "_TRAIN.tsv"));
      Datasets.write(Synthetic.motif(40, 32, 2), sets.resolve(name + "_TEST.tsv"));
    }
  }

  private JsonNode run(Benchmark benchmark) throws IOException {
    TaskExecutor recording =
        (tasks, results) -> {
          executed.addAll(tasks);
          TaskExecutor.local().execute(tasks, results);
        };
    return new ObjectMapper()
        .readTree(benchmark.progress(progress::add).run(out, recording).json());
  }

  /**
   * Compiles a provider, with a helper class in a folder that a manifest names, and runs with both.
   */
  private JsonNode runWith(
      Class<?> service, String create, String helper, Supplier<Benchmark> benchmark)
      throws IOException {
    Path main = Files.createDirectories(plugins.resolve("main"));
    Path library = Files.createDirectories(plugins.resolve("library"));
    Files.writeString(
        Files.createDirectories(main.resolve("META-INF/services")).resolve(service.getName()),
        "Own");
    compile(library, "Helper", "public class Helper {" + helper + "}");
    compile(
        main,
        "Own",
        """
        import org.shapeletmil.api.kernel.*;
        import org.shapeletmil.api.solver.*;
        public class Own implements %s {
          public String name() { return "own"; }
          public String description() { return ""; }
          %s
        }
        """
            .formatted(service.getName(), create.replace("OPTIONS", Options.class.getName())));
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Class-Path", "library/");
    Path link = plugins.resolve("link.jar");
    new JarOutputStream(Files.newOutputStream(link), manifest).close();
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (var loader =
        new URLClassLoader(new URL[] {main.toUri().toURL(), link.toUri().toURL()}, before)) {
      Thread.currentThread().setContextClassLoader(loader);
      return run(benchmark.get());
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  private void compile(Path folder, String name, String source) throws IOException {
    Path file = Files.writeString(plugins.resolve(name + ".java"), source);
    String path =
        System.getProperty("java.class.path") + File.pathSeparator + plugins.resolve("library");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    path,
                    "-d",
                    folder.toString(),
                    file.toString()))
        .isZero();
  }

  @Test
  void aChangedPluginIsRunAgainAlsoIfOnlyItsLibraryChanged() throws IOException {
    String create = "public VectorKernel create(OPTIONS o) { return Helper::match; }";
    String real =
        "public static double match(double[] x, double[] z) { return -org.apache.commons.math3.util.MathArrays.distance(x, z); }";
    Supplier<Benchmark> benchmark =
        () ->
            Benchmark.series(sets)
                .sets(List.of("mine_1"))
                .configuration("new", QUICK.with("kernel", "own"))
                .configuration("built-in", QUICK);
    assertThat(
            runWith(KernelProvider.class, create, real, benchmark)
                .at("/methods/0/mean/accuracy")
                .asDouble())
        .isGreaterThan(0.7);
    executed.clear();
    runWith(KernelProvider.class, create, real, benchmark);
    assertThat(executed).isEmpty();

    String blind = "public static double match(double[] x, double[] z) { return 0.5; }";
    JsonNode changed = runWith(KernelProvider.class, create, blind, benchmark);
    assertThat(changed.at("/methods/0/mean/accuracy").asDouble()).isEqualTo(0.5);
    assertThat(executed).singleElement().asString().contains("own");
    assertThat(progress).anyMatch(line -> line.startsWith("warning: mine_1, new: "));
    assertThat(changed.at("/warnings/0/dataset").asText()).isEqualTo("mine_1");
    assertThat(out.resolve("summary.md"))
        .content(StandardCharsets.UTF_8)
        .containsPattern("(?s)## Warnings.*\\| mine_1 +\\| new ");
  }

  @Test
  void aPluginsErrorEndsOnlyItsOwnTasks() throws IOException {
    JsonNode json =
        runWith(
            KernelProvider.class,
            "public VectorKernel create(OPTIONS o) { return Helper::match; }",
            "public static double match(double[] x, double[] z) { return 1 + match(z, x); }",
            () ->
                Benchmark.series(sets)
                    .configuration("deep", QUICK.with("kernel", "own"))
                    .configuration("good", QUICK));
    assertThat(json.get("failures").asInt()).isEqualTo(2);
    assertThat(json.at("/methods/1/mean/accuracy").isNumber()).isTrue();
  }

  @Test
  void fallbacksAndTimeLimitsAreMarkedInEveryTable() throws IOException {
    TrainingOptions wrong = QUICK.with("solver", "own");
    JsonNode json =
        runWith(
            LpSolverProvider.class,
            "public LpSolver create(OPTIONS o) { return p -> new LpSolution(new double[p.variables()], new double[0]); }",
            "",
            () ->
                Benchmark.series(sets)
                    .withoutPublished()
                    .configuration("good", QUICK)
                    .configuration("wrong", wrong)
                    .configuration("hurried", QUICK.with("time-limit", "1e-9"))
                    .configuration("strict", wrong.with("solver-fallback", false)));

    assertThat(json.at("/methods/0/solverFallbacks").asInt()).isZero();
    assertThat(json.at("/methods/1/sets/mine_1/solverFallbacks").asInt()).isPositive();
    assertThat(json.at("/methods/2/timeLimited").asInt()).isEqualTo(2);
    assertThat(json.at("/methods/3/meanRank").asDouble()).isEqualTo(4);
    assertThat(json.get("failures").asInt()).isEqualTo(2);
    assertThat(
            Splitter.on("\n## ")
                .splitToList(Files.readString(out.resolve("summary.md")))
                .subList(1, 8))
        .allSatisfy(
            table -> assertThat(table).containsPattern("\\w† +\\|").containsPattern("\\w‡ +\\|"));
    assertThat(Files.readString(out.resolve("table.tex")))
        .contains("\\textsuperscript{\\dag} &", "\\textsuperscript{\\ddag} &", "& failed");
    assertThat(Files.readString(out.resolve("ranks.svg")))
        .contains("wrong†", "hurried‡", "strict§", "another back end");
    assertThat(Files.readString(out.resolve("summary.csv")))
        .containsPattern("mine_1,wrong,.*,[1-9]\\d*,0\n");
  }

  @Test
  void ownColumnsAreRankedOnAllTheirSetsWhateverIsPublished() throws IOException {
    Supplier<Benchmark> benchmark =
        () ->
            Benchmark.series(sets)
                .configuration("a", QUICK)
                .configuration("b", QUICK.with("max-shapelets", 1))
                .configuration("c", QUICK.with("lengths", 2));
    JsonNode with = run(benchmark.get());
    assertThat(out.resolve("ranks-published.svg")).exists();
    JsonNode without = run(benchmark.get().withoutPublished());

    assertThat(without.get("methods").findValuesAsText("name")).containsExactly("a", "b", "c");
    assertThat(with.get("methods").findValues("meanRank"))
        .startsWith(without.get("methods").findValues("meanRank").toArray(JsonNode[]::new));
    assertThat(with.get("friedman")).isEqualTo(without.get("friedman"));
    assertThat(with.at("/friedman/sets").asInt()).isEqualTo(2);
    assertThat(with.at("/tests/0")).isEqualTo(without.at("/tests/0"));
    assertThat(with.at("/tests/0/tooFewSets").asBoolean()).isTrue();
    assertThat(out.resolve("ranks-published.svg")).doesNotExist();
  }

  @Test
  void theTableAndTheFiguresStandAlone() throws Exception {
    JsonNode json =
        run(
            Benchmark.series(sets)
                .withoutPublished()
                .seeds(2)
                .metric("auc")
                .configuration("50% <a&b>", QUICK)
                .configuration("tuned", QUICK.with("tune", "lengths=2+3")));

    assertThat(Files.readString(out.resolve("table.tex")))
        .contains("\\toprule", "50\\% \\textless{}a\\&b\\textgreater{} & tuned", "$\\pm$");
    double first = json.at("/methods/0/sets/mine_1/auc").asDouble();
    double second = json.at("/methods/1/sets/mine_1/auc").asDouble();
    assertThat(Files.readAllLines(out.resolve("table.tex")))
        .filteredOn(line -> line.startsWith("mine\\_1 & "))
        .singleElement()
        .asString()
        .contains(String.format(Locale.ROOT, "& \\textbf{%.3f}", Math.max(first, second)))
        .contains(String.format(Locale.ROOT, "& %.3f", Math.min(first, second)));
    assertThat(Files.readString(out.resolve("results.csv"))).containsPattern(",lengths=[23],");
    for (String figure : List.of("ranks", "scores", "times", "pair-1")) {
      var root =
          DocumentBuilderFactory.newDefaultNSInstance()
              .newDocumentBuilder()
              .parse(out.resolve(figure + ".svg").toFile())
              .getDocumentElement();
      assertThat(root.getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
      assertThat(root.getTextContent()).contains("50% <a&b>");
    }
  }

  @Test
  void everyTaskKeepsItsPredictionsAndIsRunAgainWithoutThem() throws IOException {
    Supplier<Benchmark> benchmark =
        () -> Benchmark.series(sets).configuration("a", QUICK).configuration("../a", QUICK);
    double accuracy = run(benchmark.get()).at("/methods/0/sets/mine_1/accuracy").asDouble();
    Path file = out.resolve("predictions/mine_1/a/seed0.csv");
    List<List<String>> rows =
        Lists.transform(Files.readAllLines(file), Splitter.on(',')::splitToList);

    assertThat(
            rows.stream().filter(row -> row.get(1).equals(Iterables.getLast(row))).count() / 40.0)
        .isEqualTo(accuracy);
    assertThat(rows).hasSize(41);
    assertThat(Files.readAllLines(out.resolve("results.csv")).subList(1, 5))
        .map(line -> out.resolve(line.substring(line.lastIndexOf(',') + 1)).normalize())
        .doesNotHaveDuplicates()
        .allMatch(path -> Files.exists(path) && path.getNameCount() == file.getNameCount());
    executed.clear();
    Files.writeString(file, "another run's");
    run(benchmark.get());
    assertThat(executed).hasSize(1);
  }
}
