package org.shapeletmil.io.internal.array;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Errors;

/**
 * A file that must stay as it was found. It is read and not mapped, because the JVM cannot report a
 * mapped file that shrinks as an ordinary error; nor through a channel, which an interrupt closes.
 */
record FileBytes(Path file, BasicFileAttributes found) implements Bytes {
  static FileBytes of(Path file) throws IOException {
    return new FileBytes(file, Files.readAttributes(file, BasicFileAttributes.class));
  }

  @Override
  public String name() {
    return file.toString();
  }

  @Override
  public long size() {
    return found.size();
  }

  @Override
  public Session open() throws IOException {
    checkUnchanged();
    RandomAccessFile in = new RandomAccessFile(file.toFile(), "r");
    return new Session() {
      @Override
      public void read(long position, byte[] target, int length) throws IOException {
        in.seek(position);
        in.readFully(target, 0, length);
      }

      @Override
      public void close() throws IOException {
        in.close();
        checkUnchanged();
      }
    };
  }

  void checkUnchanged() throws IOException {
    BasicFileAttributes now;
    try {
      now = Files.readAttributes(file, BasicFileAttributes.class);
    } catch (NoSuchFileException e) {
      throw spoiled("disappeared");
    }
    if (now.size() < found.size()) {
      throw spoiled("was cut short");
    }
    if (now.size() != found.size()
        || !now.lastModifiedTime().equals(found.lastModifiedTime())
        || !Objects.equals(now.fileKey(), found.fileKey())) {
      throw spoiled("changed");
    }
  }

  private static InputException spoiled(String how) {
    return Errors.refusal(
        "the file " + how + " while it was in use",
        "its values are read as they are needed, so leave it alone until the work ends");
  }
}
