package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Reads in a class loader that lacks the optional libraries, as an embedder's does. */
class OptionalLibrariesTest {
  private static final Pattern OPTIONAL = Pattern.compile("(io.jhdf|org.dhatim|org.slf4j).*");

  private final List<String> askedFor = new ArrayList<>();

  private String read(Path file) throws Exception {
    List<URL> urls = new ArrayList<>();
    for (String entry :
        Splitter.on(File.pathSeparator).split(System.getProperty("java.class.path"))) {
      urls.add(Path.of(entry).toUri().toURL());
    }
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    try (URLClassLoader without =
        new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (OPTIONAL.matcher(name).matches()) {
              askedFor.add(name);
              throw new ClassNotFoundException(name);
            }
            return super.findClass(name);
          }

          @Override
          public @Nullable URL findResource(String name) {
            return OPTIONAL.matcher(name).matches() ? null : super.findResource(name);
          }
        }) {
      thread.setContextClassLoader(without);
      return without
          .loadClass(Datasets.class.getName())
          .getMethod("read", Path.class)
          .invoke(null, file)
          .toString();
    } finally {
      thread.setContextClassLoader(usual);
    }
  }

  @Test
  void otherFormatsNeverLoadThem() throws Exception {
    assertThat(read(ArrayFiles.SLIDES.resolve("csv"))).startsWith("12 bags");
    assertThat(read(ArrayFiles.ARRAYS.resolve("Xy.npz"))).startsWith("24 series");
    assertThat(read(ArrayFiles.ARRAYS.resolve("Xy.mat"))).startsWith("24 series");
    assertThat(askedFor).isEmpty();
  }

  @Test
  void aMissingOneIsNamed() {
    assertThatThrownBy(() -> read(ArrayFiles.SLIDES.resolve("h5")))
        .cause()
        .hasMessageContaining("add the dependency io.jhdf:jhdf");
    assertThatThrownBy(() -> read(ArrayFiles.ARRAYS.resolve("series.xlsx")))
        .cause()
        .hasMessageContaining("add the dependency org.dhatim:fastexcel-reader");
  }
}
