package org.shapeletmil.io.internal.array;

import com.google.common.io.ByteStreams;
import com.google.common.math.LongMath;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Binary;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Limits;

/** NumPy's zip archive of arrays. Those that are stored uncompressed in a file stay there. */
final class Npz {
  static final String MEMBER = ".npy";

  private Npz() {}

  static List<Variable> read(Bytes archive) throws IOException {
    try {
      return archive instanceof FileBytes file
          ? members(file, file.name(), true)
          : Binary.withArchive(
              archive.read(0, archive.size()),
              copy -> members(FileBytes.of(copy), archive.name(), false));
    } catch (ZipException | IllegalArgumentException e) {
      throw Binary.damaged("NumPy", e);
    }
  }

  private static List<Variable> members(FileBytes file, String name, boolean stays)
      throws IOException {
    List<Variable> variables = new ArrayList<>();
    try (ZipFile zip = new ZipFile(file.file().toFile())) {
      long expanded = 0;
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().endsWith(MEMBER)) {
          expanded = LongMath.saturatedAdd(stays ? 0 : expanded, entry.getSize());
          Limits.checkExpansion(file.size(), expanded);
          Bytes member = new Member(file, entry.getName(), entry.getSize());
          Bytes start = stays ? member : unpacked(member, name, entry);
          Errors.Reading<Bytes> whole =
              () ->
                  !stays
                      ? start
                      : entry.getMethod() == ZipEntry.STORED
                          ? checked(member, entry)
                          : unpacked(member, name, entry);
          variables.add(Npy.read(nameOf(entry), start, whole, extra -> {}));
        }
      }
    }
    return variables;
  }

  private static Bytes unpacked(Bytes member, String name, ZipEntry entry) throws IOException {
    return checked(new Bytes.InMemory(name, member.read(0, member.size())), entry);
  }

  private static Bytes checked(Bytes content, ZipEntry entry) throws IOException {
    CRC32 checksum = new CRC32();
    byte[] block = new byte[(int) Math.min(RowGatherer.WINDOW, content.size())];
    try (Bytes.Session in = content.open()) {
      for (long at = 0; at < content.size(); at += block.length) {
        int length = (int) Math.min(block.length, content.size() - at);
        in.read(at, block, length);
        checksum.update(block, 0, length);
      }
    }
    if (checksum.getValue() != entry.getCrc()) {
      throw new InputException(
          "the NumPy file is damaged: "
              + Errors.quote(nameOf(entry))
              + " does not match its checksum");
    }
    return content;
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
