package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeletmil.api.InputException;

@SuppressWarnings("deprecation") // Deprecated for users only.
class AtomicFilesTest {
  @TempDir Path folder;

  private static void assumePosix() {
    assumeTrue(
        FileSystems.getDefault().supportedFileAttributeViews().contains("posix"),
        "needs a POSIX file system");
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("model"), "old");
    assertThatThrownBy(
            () ->
                AtomicFiles.write(
                    file,
                    out -> {
                      out.write(new byte[1 << 20]);
                      throw new IOException("No space left on device");
                    }))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("model", "No space left");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("model");
  }

  @Test
  void aRenameThatKeepsFailingLeavesTheDraftAndNamesIt() throws IOException {
    Path file = folder.resolve("model");
    Throwable failure =
        catchThrowable(
            () ->
                AtomicFiles.writeText(
                    file,
                    out -> {
                      out.write("hours of work");
                      Files.createDirectories(file.resolve("in the way"));
                    }));
    assertThat(failure).isInstanceOf(InputException.class);
    assertThat(Path.of(failure.getMessage().replaceFirst(".* kept in ", "")))
        .hasContent("hours of work");
  }

  @Test
  void theOldFileIsWholeUntilTheNewOneIs() throws IOException {
    Path file = Files.writeString(folder.resolve("model"), "old");
    AtomicFiles.writeText(
        file,
        out -> {
          out.write("new");
          out.flush();
          assertThat(file).hasContent("old");
        });
    assertThat(file).hasContent("new");
  }

  @Test
  void linksStayLinksAndPermissionsStay() throws IOException {
    assumePosix();
    Path file = folder.resolve("file");
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("file"));
    AtomicFiles.writeText(link, out -> out.write("one"));
    assertThat(Files.getPosixFilePermissions(file))
        .isEqualTo(Files.getPosixFilePermissions(Files.createFile(folder.resolve("plain"))));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
    AtomicFiles.writeText(link, out -> out.write("two"));
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("two");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-rw----");
  }

  @Test
  void standardOutputIsWrittenInPlaceEvenWhenItIsAFile() throws IOException, InterruptedException {
    assumePosix();
    assertThat(NewJvm.run(folder, ToStandardOutput.class)).isEqualTo("before during after");
  }

  @Test
  void placesThatCannotTakeAFileAreRefusedEarly() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    for (Path place : List.of(folder, folder.resolve("absent/model"), file.resolve("model"))) {
      assertThatThrownBy(() -> AtomicFiles.checkWritable(place))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("cannot write " + place, "folder");
    }
  }

  static final class ToStandardOutput {
    private ToStandardOutput() {}

    public static void main(String[] args) {
      System.out.print("before ");
      AtomicFiles.writeText(Path.of("/dev/stdout"), out -> out.write("during"));
      System.out.print(" after");
    }
  }
}
