package org.shapeletmil.boost.internal.checkpoint;

import com.google.common.hash.Hashing;
import com.google.common.io.ByteArrayDataInput;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.shapeletmil.api.InputException;

/**
 * An append-only file of keyed entries: a header with the run's fingerprint, then for each entry
 * its length, its CRC-32C, its key and its bytes. An entry torn by a kill is cut off on opening.
 */
final class Journal {
  private static final long MAGIC = 0x4d494c434b505431L; // "MILCKPT1"
  private static final int ENTRY_PREFIX = 2 * Integer.BYTES;

  private final Path file;
  private final FileChannel channel;
  private final Map<String, byte[]> entries = new HashMap<>();

  private Journal(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  static Journal open(Path file, long fingerprint) {
    try {
      Journal journal =
          new Journal(
              file,
              FileChannel.open(
                  file,
                  StandardOpenOption.CREATE,
                  StandardOpenOption.READ,
                  StandardOpenOption.WRITE));
      try {
        journal.load(fingerprint);
      } catch (IOException | InputException e) {
        journal.close();
        throw e;
      }
      return journal;
    } catch (IOException e) {
      throw new InputException(file + ": cannot use it as a checkpoint: " + e, e);
    }
  }

  private void load(long fingerprint) throws IOException {
    if (!lock()) {
      throw new InputException(file + ": another run is using this checkpoint");
    }
    if (channel.size() == 0) {
      append(ByteBuffer.allocate(2 * Long.BYTES).putLong(MAGIC).putLong(fingerprint));
      return;
    }
    ByteBuffer header = read(2 * Long.BYTES);
    if (header.remaining() < 2 * Long.BYTES || header.getLong() != MAGIC) {
      throw new InputException(file + ": exists and is not a checkpoint; name another file");
    }
    if (header.getLong() != fingerprint) {
      throw foreign();
    }

    long end = channel.position();
    while (readEntry()) {
      end = channel.position();
    }
    channel.truncate(end).position(end);
  }

  InputException foreign() {
    return new InputException(
        file
            + ": is the checkpoint of other data, options, plug-ins or another version; delete it or name another file");
  }

  private boolean lock() throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  private boolean readEntry() throws IOException {
    ByteBuffer prefix = read(ENTRY_PREFIX);
    int length = prefix.remaining() < ENTRY_PREFIX ? 0 : prefix.getInt();
    if (length <= 0 || length > channel.size() - channel.position()) {
      return false;
    }
    byte[] entry = read(length).array();
    if (checksum(entry) != prefix.getInt()) {
      return false;
    }
    ByteArrayDataInput in = ByteStreams.newDataInput(entry);
    String key = in.readUTF();
    byte[] value = new byte[in.readInt()];
    in.readFully(value);
    entries.put(key, value);
    return true;
  }

  Optional<byte[]> get(String key) {
    return Optional.ofNullable(entries.get(key));
  }

  synchronized void put(String key, byte[] value) {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    out.writeUTF(key);
    out.writeInt(value.length);
    out.write(value);
    byte[] entry = out.toByteArray();
    try {
      append(
          ByteBuffer.allocate(ENTRY_PREFIX + entry.length)
              .putInt(entry.length)
              .putInt(checksum(entry))
              .put(entry));
    } catch (IOException e) {
      throw new UncheckedIOException(file + ": cannot write the checkpoint", e);
    }
  }

  void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(file + ": cannot close the checkpoint", e);
    }
  }

  private ByteBuffer read(int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(length);
    while (buffer.hasRemaining() && channel.read(buffer) >= 0) {}
    return buffer.flip();
  }

  private void append(ByteBuffer filled) throws IOException {
    filled.flip();
    while (filled.hasRemaining()) {
      channel.write(filled);
    }
  }

  private static int checksum(byte[] bytes) {
    return Hashing.crc32c().hashBytes(bytes).asInt();
  }
}
