package org.shapeletmil.boost.internal.fit;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;

/**
 * Blocks in a temporary file. Where the system allows it, the file loses its name once it is open,
 * so that even a killed process leaves nothing behind. It is no channel, because an interrupt would
 * close that.
 */
public final class BlockFile implements Iterable<DenseBlock>, AutoCloseable {
  private static final double MEGABYTE = 1 << 20;

  private final Path folder;
  private final int width;
  private final long bytes;
  private final List<int[]> rowsOfBlocks = new ArrayList<>();
  private final File name;
  private final RandomAccessFile file;

  /**
   * Opens an empty file for so many rows of so many responses.
   *
   * @throws InputException if the folder cannot take them
   */
  public BlockFile(Path folder, int rows, int width) {
    this.folder = folder;
    this.width = width;
    bytes = (long) Float.BYTES * rows * width;
    try {
      long free = Files.getFileStore(folder).getUsableSpace();
      if (free < bytes) {
        throw new IOException("only " + Math.round(free / MEGABYTE) + " MB are free");
      }
      name = Files.createTempFile(folder, "mil-responses-", ".tmp").toFile();
      file = new RandomAccessFile(name, "rw");
    } catch (IOException e) {
      throw failure(e);
    }
    if (!name.delete()) {
      name.deleteOnExit();
    }
  }

  /** Appends a block. All are written before any is read. */
  public void add(DenseBlock block) {
    byte[] raw = new byte[Float.BYTES * block.values().length];
    floats(raw).put(block.values());
    try {
      file.write(raw);
    } catch (IOException e) {
      throw failure(e);
    }
    rowsOfBlocks.add(block.rows());
  }

  /** Reads the blocks one by one. Only the latest iterator may be used. */
  @Override
  public Iterator<DenseBlock> iterator() {
    return IntStream.range(0, rowsOfBlocks.size()).mapToObj(this::read).iterator();
  }

  private DenseBlock read(int position) {
    int[] rows = rowsOfBlocks.get(position);
    float[] values = new float[rows.length * width];
    byte[] raw = new byte[Float.BYTES * values.length];
    try {
      if (position == 0) {
        file.seek(0);
      }
      file.readFully(raw);
    } catch (IOException e) {
      throw failure(e);
    }
    floats(raw).get(values);
    return new DenseBlock(rows, values);
  }

  private static FloatBuffer floats(byte[] raw) {
    return ByteBuffer.wrap(raw).order(ByteOrder.nativeOrder()).asFloatBuffer();
  }

  private InputException failure(IOException cause) {
    return new InputException(
        String.format(
            Locale.ROOT,
            "training needs a temporary file of %.0f MB in %s, but cannot have it (%s); make room there, name another folder (JAVA_OPTS=-Djava.io.tmpdir=FOLDER), or raise the heap",
            Math.ceil(bytes / MEGABYTE),
            folder,
            cause instanceof NoSuchFileException
                ? "no such folder"
                : cause instanceof AccessDeniedException
                    ? "permission denied"
                    : cause.getMessage()),
        cause);
  }

  @Override
  public void close() {
    try {
      file.close();
      Files.deleteIfExists(name.toPath());
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
