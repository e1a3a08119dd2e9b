package org.shapeletmil.io.internal;

import com.google.common.io.ByteStreams;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.read.DataSource;

/** A file or a drained stream, with gzip and the character encoding dealt with. */
public final class Source implements DataSource {
  private static final int HEAD_BYTES = 1 << 18;
  private static final int BUFFER = 1 << 16;

  private final String name;
  private final @Nullable Path file;
  private final Errors.Reading<InputStream> stored;
  private final long storedSize;
  private final boolean gzipped;
  private final @Nullable Charset given;
  private final Encoding encoding;
  private final String head;
  private final Set<String> notes = new LinkedHashSet<>();
  private @Nullable Charset verified;

  private Source(
      String name,
      @Nullable Path file,
      Errors.Reading<InputStream> stored,
      long storedSize,
      @Nullable Charset given)
      throws IOException {
    this.name = name;
    this.file = file;
    this.stored = stored;
    this.storedSize = storedSize;
    this.given = given;
    try (InputStream in = stored.run()) {
      gzipped = in.read() == 0x1f && in.read() == 0x8b;
    }
    if (gzipped) {
      notes.add("gzip");
    }
    try (InputStream in = open()) {
      byte[] start = in.readNBytes(HEAD_BYTES);
      encoding = Encoding.of(start, given);
      head = encoding.preview(start);
    }
  }

  /** Opens a file. A pipe or a device is drained, as it can be read only once. */
  public static Source of(Path file, @Nullable Charset encoding) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InputException("this is a folder, not a file");
    }
    if (Files.isRegularFile(file)) {
      return new Source(
          file.toString(), file, () -> Files.newInputStream(file), Files.size(file), encoding);
    }
    try (InputStream in = Files.newInputStream(file)) {
      return of(in, file.toString(), encoding);
    }
  }

  /** Drains a stream and leaves it open. */
  public static Source of(InputStream in, String name, @Nullable Charset encoding)
      throws IOException {
    byte[] bytes = ByteStreams.toByteArray(in);
    return new Source(name, null, () -> new ByteArrayInputStream(bytes), bytes.length, encoding);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String head() {
    return head;
  }

  @Override
  public InputStream open() throws IOException {
    InputStream in = new BufferedInputStream(stored.run(), BUFFER);
    try {
      return gzipped ? new Expanding(new GZIPInputStream(in, BUFFER), storedSize) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  @Override
  public BufferedReader openText() throws IOException {
    if (verified == null) {
      verified = encoding.verify(this, false);
    }
    InputStream in = open();
    in.skipNBytes(encoding.markLength());
    return new BufferedReader(new InputStreamReader(in, verified), BUFFER);
  }

  @Override
  public Optional<DataSource> sibling(String extension) throws IOException {
    if (file == null) {
      return Optional.empty();
    }
    String stem = String.valueOf(file.getFileName()).replaceFirst("(\\.[^.]*?)?(\\.gz)?$", "");
    for (String spelling : List.of(extension, extension.toUpperCase(Locale.ROOT))) {
      Path sibling = file.resolveSibling(stem + "." + spelling);
      if (Files.isRegularFile(sibling) && !sibling.equals(file)) {
        return Optional.of(of(sibling, given));
      }
    }
    return Optional.empty();
  }

  @Override
  public void note(String detected) {
    notes.add(detected);
  }

  /** Refuses, before anything is stored, a table that passes a limit. */
  public void checkAsTable() throws IOException {
    if (verified == null) {
      verified = encoding.verify(this, true);
    }
  }

  /** Returns the regular file whose bytes these are, unless they are compressed or a stream's. */
  public Optional<Path> uncompressedFile() {
    return Optional.ofNullable(gzipped ? null : file);
  }

  /** Returns what has been detected so far. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Holds decompressed data to the limit on expansion. */
  private static final class Expanding extends FilterInputStream {
    private final long compressed;
    private long expanded;

    Expanding(InputStream in, long compressed) {
      super(in);
      this.compressed = compressed;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      try {
        int count = in.read(buffer, offset, length);
        expanded += Math.max(count, 0);
        Limits.checkExpansion(compressed, expanded);
        return count;
      } catch (ZipException e) {
        throw new InputException("the gzip data is damaged (" + e.getMessage() + ")", e);
      }
    }
  }
}
