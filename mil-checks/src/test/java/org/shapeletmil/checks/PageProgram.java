package org.shapeletmil.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * The Java blocks of one page, as a program that runs them in order.
 *
 * <p>A block is a top-level type, or else the statements of a main method of its own. It needs no
 * imports for the project's public packages, {@code java.util} or {@code java.nio.file}. One that
 * mentions {@code spark} gets a local session by that name. Errors carry the page's line numbers.
 */
final class PageProgram {
  private static final Pattern IMPORT = Pattern.compile("(?m)^import [^;]+;");
  private static final Pattern TYPE =
      Pattern.compile(
          "(?s)(?:\\s|//[^\n]*\n|/\\*.*?\\*/|public |final |abstract )*+"
              + "(?:class|interface|enum|record) (\\w+).*\\}\\s*");
  private static final Pattern SPARK = Pattern.compile("\\bspark[.,)]");
  private static final String SESSION =
      """
      var spark = org.apache.spark.sql.SparkSession.builder().master("local[2]") \
      .config("spark.ui.enabled", false).config("spark.sql.shuffle.partitions", 2) \
      .config("spark.driver.host", "127.0.0.1").config("spark.driver.bindAddress", "127.0.0.1") \
      .getOrCreate();\
      """;
  private static final String IMPORTS =
      Stream.concat(
              Stream.of("java.util", "java.nio.file"),
              Project.modules().stream().flatMap(module -> module.publicPackages().stream()))
          .map(name -> "import " + name + ".*;")
          .collect(joining());
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  private final Page page;
  private final Path folder;
  private final Path build;

  /** The program will run in {@code folder}. */
  PageProgram(Page page, Path folder) throws IOException {
    this.page = page;
    this.folder = folder;
    build = Files.createDirectory(folder.resolve(".build"));
  }

  /** Fails with the compiler's or the program's output unless every block compiles and runs. */
  void check() throws IOException, InterruptedException {
    StringBuilder calls = new StringBuilder();
    for (Page.Block block : page.javaBlocks()) {
      calls.append(write(block));
    }
    // Exiting also ends Spark's threads, after a failure too.
    Files.writeString(
        build.resolve("AllBlocks.java"),
        "class AllBlocks { public static void main(String[] args) { try { "
            + calls
            + " } catch (Throwable e) { e.printStackTrace(); System.exit(1); } System.exit(0); } }");
    compile();
    run();
  }

  /** Writes a block's source file, and returns the statement that runs it, if any. */
  private String write(Page.Block block) throws IOException {
    String imports =
        IMPORTS + IMPORT.matcher(block.code()).results().map(MatchResult::group).collect(joining());
    String code = "\n".repeat(block.line()) + IMPORT.matcher(block.code()).replaceAll("");
    Matcher type = TYPE.matcher(code);
    String name = type.matches() ? type.group(1) : "Block" + block.line();
    if (!type.matches()) {
      String session = SPARK.matcher(code).find() ? SESSION : "";
      code =
          "class %s { public static void main(String[] args) throws Exception { %s%s} }"
              .formatted(name, session, code);
    }
    Files.writeString(build.resolve(name + ".java"), imports + code);
    return code.contains("static void main(") ? name + ".main(args);" : "";
  }

  private void compile() {
    List<String> args =
        new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-cp", CLASS_PATH));
    Project.files(build, ".java").forEach(file -> args.add(file.toString()));
    var errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, errors, errors, args.toArray(String[]::new));
    assertThat(status).as("%s compiles:%n%s", page, errors.toString(UTF_8)).isZero();
  }

  /** Runs in a new JVM, as only that can have another working folder. */
  private void run() throws IOException, InterruptedException {
    // In a file, because the class path is too long for a command on Windows.
    Path options = build.resolve("options");
    Files.writeString(
        options,
        """
        -Xmx1g -XX:+UseSerialGC -XX:TieredStopAtLevel=1
        --add-opens java.base/sun.nio.ch=ALL-UNNAMED --add-opens java.base/java.nio=ALL-UNNAMED
        --add-opens java.base/java.lang.invoke=ALL-UNNAMED
        --add-opens java.base/java.util=ALL-UNNAMED
        -cp "%s"
        """
            .formatted((build + File.pathSeparator + CLASS_PATH).replace('\\', '/')));
    Path log = build.resolve("output");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder command =
        new ProcessBuilder(java, "@" + options, "AllBlocks")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    command.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    command.environment().put("SPARK_LOCAL_HOSTNAME", "127.0.0.1");
    Process process = command.start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("%s ends", page).isTrue();
    } finally {
      process.destroyForcibly();
    }
    String output = new String(Files.readAllBytes(log), UTF_8);
    assertThat(process.exitValue()).as("%s runs:%n%s", page, output).isZero();
  }
}
