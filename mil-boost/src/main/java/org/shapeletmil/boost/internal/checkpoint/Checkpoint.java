package org.shapeletmil.boost.internal.checkpoint;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.io.ByteArrayDataInput;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.boost.internal.sampling.Fingerprints;

/**
 * Remembers finished steps of a training run. Training is deterministic, so a run that takes its
 * finished steps from here ends in the same model. It is thread-safe.
 */
public final class Checkpoint implements AutoCloseable {
  /** Remembers nothing. */
  public static final Checkpoint NONE = new Checkpoint(null);

  private final @Nullable Journal journal;

  private Checkpoint(@Nullable Journal journal) {
    this.journal = journal;
  }

  /** Opens the checkpoint file that the options name, if any. */
  public static Checkpoint open(Dataset data, TrainingOptions options) {
    return options
        .checkpoint()
        .map(file -> new Checkpoint(Journal.open(file, fingerprint(data, options))))
        .orElse(NONE);
  }

  /**
   * Returns a step's remembered result, or else runs the step. A step that ends after an
   * interruption may have been cut short, and is not remembered.
   */
  public <T> T step(String key, Codec<T> codec, TrainingContext context, Supplier<T> step) {
    if (journal == null) {
      return step.get();
    }
    Optional<byte[]> saved = journal.get(key);
    if (saved.isPresent()) {
      ByteArrayDataInput in = ByteStreams.newDataInput(saved.get());
      for (int count = in.readInt(); count > 0; count--) {
        context.warn(in.readUTF());
      }
      return codec.read(in);
    }
    T result = step.get();
    if (context.interruption().isEmpty()) {
      ByteArrayDataOutput out = ByteStreams.newDataOutput();
      List<String> warnings = context.warnings();
      out.writeInt(warnings.size());
      warnings.forEach(out::writeUTF);
      codec.write(result, out);
      journal.put(key, out.toByteArray());
    }
    return result;
  }

  @Override
  public void close() {
    if (journal != null) {
      journal.close();
    }
  }

  /** Hashes all that decides a step's result. The time limit does not: a run may be given more. */
  private static long fingerprint(Dataset data, TrainingOptions options) {
    Map<String, String> settings = Provenance.settingsOf(options);
    settings.remove("time-limit");
    Hasher hasher = Hashing.murmur3_128().newHasher().putUnencodedChars(settings.toString());
    for (int row = 0; row < data.size(); row++) {
      hasher.putLong(Fingerprints.of(data.sample(row), data.label(row), data.weight(row)));
    }
    return hasher.hash().asLong();
  }
}
