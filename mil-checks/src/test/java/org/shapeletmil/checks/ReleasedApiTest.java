package org.shapeletmil.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs written against a release keep compiling and linking. */
class ReleasedApiTest {
  @TempDir private Path folder;

  @Test
  void everyReleasedSignatureIsKept() throws IOException, ClassNotFoundException {
    Signatures now =
        Signatures.ofFolders(
            Project.modules().stream().map(module -> module.resolve("target/classes")).toList());
    // The list for the next release.
    Files.writeString(Project.ROOT.resolve("mil-checks/target/signatures.txt"), now.toString());
    List<Path> releases = Project.files(Project.RELEASED, ".signatures");
    assertThat(releases).isNotEmpty();
    for (Path release : releases) {
      assertThat(Signatures.parse(Files.readString(release)).breaksIn(now))
          .as("breaks of %s", release.getFileName())
          .isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class A { public void f() {} }           | class A {}                                  | void f() is gone
          class A { public void f() {} }           | class A { void f() {} }                     | void f() is gone
          class A { public void f() {} }           | class A { protected void f() {} }           | f() became protected
          class A { public void f() {} }           | class A { public final void f() {} }        | f() became final
          class A { public void f() {} }           | class A { public static void f() {} }       | void f() is gone
          class A { public void f() {} }           | class A { public int f() { return 0; } }    | void f() is gone
          interface A { void f(); }                | interface A { void f() throws Exception; }  | void f() is gone
          interface A { void f(int... x); }        | interface A { void f(int[] x); }            | ...) is gone
          interface A { Comparable<Long> f(); }    | interface A { Comparable<Byte> f(); }       | f() is gone
          interface A { void f(); }                | interface A { void f(); void g(); }         | g() is new and abstract
          interface A { default void f() {} }      | interface A { void f(); }                   | f() became abstract
          interface A {}                           | interface A extends Runnable {}             | run() is new and abstract
          interface A {}                           | sealed interface A { record B() implements A {} } | became closed
          interface A<T> {}                        | interface A<T extends Number> {}            | is interface<T> is gone
          interface A {}                           | abstract class A {}                         | is interface is gone
          class A {}                               | final class A {}                            | became closed
          class A {}                               | abstract class A {}                         | new() became protected
          class A implements Cloneable {}          | class A {}                                  | Cloneable is gone
          final class A { public int x; }          | final class A { public final int x = 0; }   | int x became final
          record A(int x) {}                       | record A(int x, int y) {}                   | new(int) is gone
          enum A { X, Y }                          | enum A { X }                                | Y is gone
          """)
  void aBreakIsFound(String before, String after, String finding) throws Exception {
    assertThat(breaks(before, after)).anyMatch(line -> line.contains(finding));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          interface A { void f(); }                | interface A { default void f() {} default void g() {} }
          final class A { protected void f() {} }  | class A { public final void f() {} }
          record A(int x) {}                       | record A(int x, int y) { public A(int x) { this(x, 0); } }
          sealed interface A { record B() implements A {} } | sealed interface A { int x(); record B(int x) implements A {} }
          """)
  void anExtensionIsNoBreak(String before, String after) throws Exception {
    assertThat(breaks(before, after)).isEmpty();
  }

  private List<String> breaks(String before, String after) throws Exception {
    return Signatures.parse(compile(before).toString()).breaksIn(compile(after));
  }

  private Signatures compile(String declaration) throws IOException, ClassNotFoundException {
    Path build = Files.createTempDirectory(folder, "build");
    Path source = Files.writeString(build.resolve("A.java"), "public " + declaration);
    String[] args = {"-proc:none", "-cp", build.toString(), source.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, args)).isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {build.toUri().toURL()})) {
      return Signatures.of(List.of(loader.loadClass("A")));
    }
  }
}
