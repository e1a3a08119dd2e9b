package org.shapeletmil.io.internal.array;

import java.io.IOException;

/** Collects the stored bytes of some rows of a tiled matrix, with few reads. For one thread. */
final class RowGatherer {
  /** Reading this many unwanted bytes costs less than another call to the system. */
  private static final int GAP = 1 << 13;

  static final int WINDOW = 1 << 18;

  private final Bytes.Session in;
  private final Tiles tiles;
  private final int size;
  private final int columns;
  private final int tilesAcross;
  private byte[] window = {};
  private long windowStart;
  private long windowEnd;

  RowGatherer(Bytes.Session in, Tiles tiles, int size, int columns) {
    this.in = in;
    this.tiles = tiles;
    this.size = size;
    this.columns = columns;
    tilesAcross = (columns - 1) / tiles.width + 1;
  }

  /** Writes the rows, which rise, one after another at the start of {@code target}. */
  void gather(int[] rows, byte[] target) throws IOException {
    for (int from = 0, to = 0; from < rows.length; from = to) {
      int band = rows[from] / tiles.height;
      while (to < rows.length && rows[to] < (band + 1L) * tiles.height) {
        to++;
      }
      for (int across = 0; across < tilesAcross; across++) {
        gatherTile(rows, from, to, across, target);
      }
    }
  }

  private void gatherTile(int[] rows, int from, int to, int across, byte[] target)
      throws IOException {
    int band = rows[from] / tiles.height;
    int top = band * tiles.height;
    int left = across * tiles.width;
    int length = Math.min(tiles.width, columns - left) * size;
    long stride = (long) tiles.width * size;
    byte[] unpacked = tiles.unpack(band * tilesAcross + across, in);
    long base = tiles.address(band * tilesAcross + across);
    for (int i = from; i < to; i++) {
      int at = (i * columns + left) * size;
      long offset = (rows[i] - top) * stride;
      if (unpacked != null) {
        System.arraycopy(unpacked, (int) offset, target, at, length);
      } else {
        if (base + offset < windowStart || base + offset + length > windowEnd) {
          fill(rows, i, tilesAcross == 1 && tiles.arePlain() ? rows.length : to, across, length);
        }
        System.arraycopy(window, (int) (base + offset - windowStart), target, at, length);
      }
    }
  }

  /** Reads one row's part of a tile, with those of the next rows as far as they lie close by. */
  private void fill(int[] rows, int from, int to, int across, int length) throws IOException {
    windowStart = address(rows[from], across);
    windowEnd = windowStart + length;
    for (int i = from + 1; i < to; i++) {
      long next = address(rows[i], across);
      if (next < windowEnd || next > windowEnd + GAP || next + length > windowStart + WINDOW) {
        break;
      }
      windowEnd = next + length;
    }
    int count = (int) (windowEnd - windowStart);
    if (window.length < count) {
      window = new byte[count];
    }
    in.read(windowStart, window, count);
  }

  private long address(int row, int across) {
    return tiles.address(row / tiles.height * tilesAcross + across)
        + (long) (row % tiles.height) * tiles.width * size;
  }
}
