package org.shapeletmil.boost.internal.checkpoint;

import com.google.common.hash.Hashing;
import com.google.common.io.ByteArrayDataInput;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.TrainingRun;

/**
 * Remembers finished steps of a training run. Training is deterministic, so a run that takes its
 * finished steps from here ends in the same model. It is thread-safe.
 */
public final class Checkpoint implements AutoCloseable {
  /** Remembers nothing. */
  public static final Checkpoint NONE = new Checkpoint(null, false);

  private final @Nullable Journal journal;

  /**
   * A kernel, view or bound component is known only by its name, so one remembered step is done
   * again to check it.
   */
  private final AtomicBoolean unchecked;

  private Checkpoint(@Nullable Journal journal, boolean check) {
    this.journal = journal;
    unchecked = new AtomicBoolean(check);
  }

  /**
   * Opens the checkpoint file that the options name, if any.
   *
   * @param settings all that decides the model, as its provenance records it
   */
  public static Checkpoint open(Map<String, String> settings, TrainingOptions options) {
    boolean bound =
        settings.keySet().stream()
            .anyMatch(
                key -> key.startsWith(TrainingRun.BOUND) || key.matches("(add-)?(kernel|view)"));
    return options
        .checkpoint()
        .map(file -> new Checkpoint(Journal.open(file, fingerprint(settings)), bound))
        .orElse(NONE);
  }

  /**
   * Returns a step's remembered result, or else runs the step. A step that ends after an
   * interruption may have been cut short, and is not remembered. Nor is one during which a solver
   * failed, so that a resumed run counts that too.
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
      if (unchecked.getAndSet(false)) {
        ByteArrayDataOutput again = ByteStreams.newDataOutput();
        codec.write(step.get(), again);
        byte[] fresh = again.toByteArray();
        byte[] old = saved.get();
        if (context.interruption().isEmpty()
            && !Arrays.equals(
                old, Math.max(0, old.length - fresh.length), old.length, fresh, 0, fresh.length)) {
          throw journal.foreign();
        }
      }
      return codec.read(in);
    }
    int fallbacks = TrainingRun.fallbacksOf(context);
    T result = step.get();
    if (context.interruption().isEmpty() && TrainingRun.fallbacksOf(context) == fallbacks) {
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
  private static long fingerprint(Map<String, String> settings) {
    Map<String, String> decisive = new TreeMap<>(settings);
    decisive.remove("time-limit");
    return Hashing.murmur3_128().hashUnencodedChars(decisive.toString()).asLong();
  }
}
