package org.shapeletmil.solvers.internal.jscipopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeletmil.api.InputException;

class InstallationTest {
  @TempDir Path home;

  @Test
  void namesTheVariableAndTheFolderThatLacksTheFiles() {
    assertThat(Installation.whyUnavailable(null).orElseThrow()).contains("JSCIPOPT_HOME");
    assertThat(Installation.whyUnavailable(home.toString()).orElseThrow())
        .contains("scip.jar", home.toString());
  }

  @Test
  void findsTheBuildsOutputAndNamesALibraryThatDoesNotLoad() throws IOException {
    Path output = Files.createDirectories(home.resolve("build/Release"));
    Files.createFile(output.resolve("scip.jar"));
    Path library = Files.createFile(output.resolve(System.mapLibraryName("jscip")));
    Installation found = Installation.find(home.toString()).orElseThrow();
    Files.delete(library);
    assertThatThrownBy(found::load)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot load " + library);
  }
}
