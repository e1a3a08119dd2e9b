package org.shapeletmil.kernels.internal.compute;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Decides when one SIMD loop takes over from its plain twin. Both give the same bits, so the moment
 * changes nothing but speed.
 *
 * <p>Until the JIT has compiled it, Vector API code is hundreds of times slower than plain loops,
 * and compiling it costs more than a small job does. So real work runs in the plain loop. Once that
 * has taken long enough to matter, a daemon thread rehearses the SIMD loop on a small problem until
 * it beats the plain one there, and ends.
 */
final class Warmup {
  /** The real work that is done before any rehearsal. */
  static final long PATIENCE_NANOS = 40_000_000;

  /** A JVM that has not compiled the loop after this much rehearsal never will. */
  static final long GIVE_UP_NANOS = 20_000_000_000L;

  /** The same small problem for both loops. */
  record Rehearsal(Runnable plain, Runnable simd) {}

  private final Supplier<Rehearsal> rehearsal;
  private final LongSupplier clock;
  private final Executor background;
  private final AtomicLong worked = new AtomicLong();
  private volatile boolean done;

  Warmup(Supplier<Rehearsal> rehearsal) {
    this(rehearsal, System::nanoTime, Warmup::startDaemon);
  }

  Warmup(Supplier<Rehearsal> rehearsal, LongSupplier clock, Executor background) {
    this.rehearsal = rehearsal;
    this.clock = clock;
    this.background = background;
  }

  private static void startDaemon(Runnable task) {
    Thread thread = new Thread(task, "mil-simd-warmup");
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns whether the SIMD loop should do the work. */
  boolean isDone() {
    return done;
  }

  /** Lets the SIMD loop work from now on, compiled or not. */
  void skip() {
    done = true;
  }

  /** Runs real work in the plain loop. */
  @CanIgnoreReturnValue
  <T> T meanwhile(Supplier<T> plain) {
    long start = clock.getAsLong();
    T result = plain.get();
    long nanos = Math.max(0, clock.getAsLong() - start);
    long before = worked.getAndAdd(nanos);
    if (before <= PATIENCE_NANOS && before + nanos > PATIENCE_NANOS) {
      background.execute(this::rehearse);
    }
    return result;
  }

  private void rehearse() {
    Rehearsal loops = rehearsal.get();
    // The best time counts, as a pause can only make a run look slower.
    long bestPlain = time(loops.plain());
    for (long spent = 0; !done && spent < GIVE_UP_NANOS; ) {
      bestPlain = Math.min(bestPlain, time(loops.plain()));
      long simd = time(loops.simd());
      done = simd < bestPlain;
      spent += simd + 1;
      // The compiler may need this core.
      LockSupport.parkNanos(Math.min(simd, 500_000));
    }
  }

  private long time(Runnable loop) {
    long start = clock.getAsLong();
    loop.run();
    return clock.getAsLong() - start;
  }
}
