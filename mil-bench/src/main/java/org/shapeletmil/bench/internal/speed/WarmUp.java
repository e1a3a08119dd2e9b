package org.shapeletmil.bench.internal.speed;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.function.LongSupplier;

/** Repeats work until the JIT compiler has little left to do for it. */
public final class WarmUp {
  /** The compiler's activity is judged over whole runs that last at least this long together. */
  private static final Duration WINDOW = Duration.ofMillis(500);

  /** The share of a window that the compiler may be busy for in a settled JVM. */
  private static final double QUIET_SHARE = 0.05;

  private final LongSupplier nanos;
  private final LongSupplier compilerMillis;

  WarmUp(LongSupplier nanos, LongSupplier compilerMillis) {
    this.nanos = nanos;
    this.compilerMillis = compilerMillis;
  }

  /** Returns the warm-up that watches this JVM's compiler, if it can be watched. */
  public static WarmUp ofThisJvm() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    boolean watchable = compiler != null && compiler.isCompilationTimeMonitoringSupported();
    return new WarmUp(System::nanoTime, watchable ? compiler::getTotalCompilationTime : () -> 0);
  }

  /** Runs the work at least once, and starts no run after the limit. */
  public Outcome run(Runnable work, Duration limit) {
    long start = nanos.getAsLong();
    long windowStart = start;
    long compiledBefore = compilerMillis.getAsLong();
    for (int runs = 1; ; runs++) {
      work.run();
      long now = nanos.getAsLong();
      if (now - windowStart >= WINDOW.toNanos()) {
        long compiled = compilerMillis.getAsLong();
        if ((double) (compiled - compiledBefore) * 1e6
            <= QUIET_SHARE * (double) (now - windowStart)) {
          return new Outcome(runs, true);
        }
        windowStart = now;
        compiledBefore = compiled;
      }
      if (now - start >= limit.toNanos()) {
        return new Outcome(runs, false);
      }
    }
  }

  /**
   * How a warm-up ended.
   *
   * @param runs how often the work ran
   * @param settled whether the compiler fell quiet before the limit
   */
  public record Outcome(int runs, boolean settled) {}
}
