package org.shapeletmil.io.internal.array;

import com.google.common.io.ByteStreams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.shapeletmil.io.internal.Binary;
import org.shapeletmil.io.internal.Limits;

/** NumPy's zip archive of arrays. Those that are stored uncompressed in a file stay there. */
final class Npz {
  static final String MEMBER = ".npy";

  private Npz() {}

  static List<Variable> read(Bytes archive) throws IOException {
    try {
      return archive instanceof FileBytes file ? onDisk(file) : inMemory(archive);
    } catch (ZipException | IllegalArgumentException e) {
      throw Binary.damaged("NumPy", e);
    }
  }

  private static List<Variable> onDisk(FileBytes file) throws IOException {
    List<Variable> variables = new ArrayList<>();
    try (ZipFile zip = new ZipFile(file.file().toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().endsWith(MEMBER)) {
          Limits.checkExpansion(file.size(), entry.getSize());
          Bytes member = new Member(file, entry.getName(), entry.getSize());
          variables.add(
              Npy.read(
                  nameOf(entry),
                  member,
                  () -> entry.getMethod() == ZipEntry.STORED ? member : unpacked(member, entry)));
        }
      }
    }
    return variables;
  }

  private static Bytes unpacked(Bytes member, ZipEntry entry) throws IOException {
    byte[] content = member.read(0, member.size());
    CRC32 checksum = new CRC32();
    checksum.update(content);
    if (checksum.getValue() != entry.getCrc()) {
      throw Binary.damaged("NumPy", new ZipException("wrong checksum"));
    }
    return new Bytes.InMemory(member.name(), content);
  }

  private static List<Variable> inMemory(Bytes archive) throws IOException {
    List<Variable> variables = new ArrayList<>();
    byte[] stored = archive.read(0, archive.size());
    // Without its closing directory, an archive that ends between two arrays would look whole.
    int tail = Math.max(0, stored.length - (1 << Short.SIZE));
    if (!new String(stored, tail, stored.length - tail, StandardCharsets.ISO_8859_1)
        .contains("PK\5\6")) {
      throw new EOFException();
    }
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(stored))) {
      long expanded = 0;
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        for (long more = 1; more > 0; expanded += more) {
          Limits.checkExpansion(stored.length, expanded);
          more = ByteStreams.limit(zip, RowGatherer.WINDOW).transferTo(content);
        }
        if (entry.getName().endsWith(MEMBER)) {
          Bytes member = new Bytes.InMemory(archive.name(), content.toByteArray());
          variables.add(Npy.read(nameOf(entry), member, () -> member));
        }
      }
    }
    return variables;
  }

  private static String nameOf(ZipEntry entry) {
    return entry.getName().substring(0, entry.getName().length() - MEMBER.length());
  }

  /** A file in an archive. Skipping forward in it is free unless it is compressed. */
  private record Member(FileBytes archive, String entry, long size) implements Bytes {
    @Override
    public String name() {
      return archive.name();
    }

    @Override
    public Session open() throws IOException {
      archive.checkUnchanged();
      ZipFile zip = new ZipFile(archive.file().toFile());
      return new Session() {
        private InputStream in = InputStream.nullInputStream();
        private long at = Long.MAX_VALUE;

        @Override
        public void read(long position, byte[] target, int length) throws IOException {
          if (position < at) {
            in = zip.getInputStream(zip.getEntry(entry));
            at = 0;
          }
          in.skipNBytes(position - at);
          ByteStreams.readFully(in, target, 0, length);
          at = position + length;
        }

        @Override
        public void close() throws IOException {
          zip.close();
          archive.checkUnchanged();
        }
      };
    }
  }
}
