package org.shapeletmil.io.internal;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.concurrent.ThreadLocalRandom;
import org.shapeletmil.api.InputException;

/**
 * Replaces a file whole or not at all, whether the writer fails, the disk fills or the process is
 * killed. A symbolic link stays a link, and an existing file keeps its permissions. Pipes and
 * devices such as /dev/stdout are written directly.
 */
public final class WholeFiles {
  private static final int MOST_LINKS = 40;

  private WholeFiles() {}

  /**
   * What goes into a file.
   *
   * @param <S> the stream or writer that takes it
   */
  @FunctionalInterface
  public interface Content<S> {
    /** Writes everything. It need not flush or close. */
    void writeTo(S out) throws IOException;
  }

  /**
   * Writes bytes.
   *
   * @throws InputException if the file cannot be written; any old one is then as it was. If only
   *     the final rename failed, the message names the draft that holds the content
   */
  public static void write(Path file, Content<OutputStream> content) {
    try {
      Path target = writableTarget(file);
      if (isStream(target)) {
        stream(target, content);
      } else {
        replace(target, content);
      }
    } catch (IOException e) {
      throw failure(file, e);
    } catch (UncheckedIOException e) {
      throw failure(file, requireNonNull(e.getCause()));
    }
  }

  /** Writes text as UTF-8, as {@link #write} writes bytes. */
  public static void writeText(Path file, Content<Writer> content) {
    write(
        file,
        bytes -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
          content.writeTo(out);
          out.close();
        });
  }

  /**
   * Checks, before long work, that its result has somewhere to go.
   *
   * @throws InputException if it has not
   */
  public static void checkWritable(Path file) {
    try {
      writableTarget(file);
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /** Follows links, also to a file that is not there yet. */
  @CanIgnoreReturnValue
  private static Path writableTarget(Path file) throws IOException {
    Path target = file.toAbsolutePath();
    for (int links = 0; links < MOST_LINKS; links++) {
      if (Files.isDirectory(target)) {
        throw new IOException("it is a folder");
      }
      Path folder = requireNonNull(target.getParent()).toRealPath();
      target = folder.resolve(target.getFileName());
      if (isDescriptor(target)) {
        return target;
      }
      if (!Files.isSymbolicLink(target)) {
        if (!Files.isDirectory(folder)) {
          throw new IOException(folder + " is not a folder");
        }
        if ((Files.exists(target) && !Files.isWritable(target))
            || (!isStream(target) && !Files.isWritable(folder))) {
          throw new AccessDeniedException(target.toString());
        }
        return target;
      }
      target = folder.resolve(Files.readSymbolicLink(target));
    }
    throw new IOException("its symbolic links form a loop");
  }

  private static boolean isDescriptor(Path target) {
    return target.toString().matches("/(dev|proc/\\d+)/fd/\\d+");
  }

  private static boolean isStream(Path target) {
    return isDescriptor(target) || (Files.exists(target) && !Files.isRegularFile(target));
  }

  /** Standard output is not opened again: a second position in its file would overwrite text. */
  private static void stream(Path target, Content<OutputStream> content) throws IOException {
    if (isDescriptor(target) && (target.endsWith("1") || target.endsWith("2"))) {
      System.out.flush();
      fill(
          new FileOutputStream(target.endsWith("1") ? FileDescriptor.out : FileDescriptor.err),
          content);
      return;
    }
    try (OutputStream out =
        Files.newOutputStream(target, StandardOpenOption.WRITE, StandardOpenOption.APPEND)) {
      fill(out, content);
    }
  }

  private static void replace(Path target, Content<OutputStream> content) throws IOException {
    Path draft =
        target.resolveSibling(
            ".mil-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    try {
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        copyAccess(target, draft);
        fill(Channels.newOutputStream(channel), content);
        channel.force(true);
      }
    } catch (IOException | RuntimeException | Error e) {
      Files.deleteIfExists(draft);
      throw e;
    }
    Renaming.PATIENT.rename(draft, target);
  }

  private static void copyAccess(Path target, Path draft) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (view == null || !Files.exists(target)) {
      return;
    }
    PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
    try {
      view.setPermissions(old.permissions());
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (FileSystemException ignored) {
      // Only a privileged user may give a file away, and some file systems have no permissions.
    }
  }

  private static void fill(OutputStream destination, Content<OutputStream> content)
      throws IOException {
    OutputStream out =
        new BufferedOutputStream(destination, 1 << 16) {
          @Override
          public void close() throws IOException {
            flush();
          }
        };
    content.writeTo(out);
    out.flush();
  }

  private static InputException failure(Path file, IOException cause) {
    return new InputException(
        Errors.oneLine("cannot write " + file + ": " + Errors.describe(cause)), cause);
  }
}
