package org.shapeletmil.boost.internal;

import java.time.Duration;

/** The clock of one run's time limit. It is thread-safe. */
public final class Deadline {
  private final long started = System.nanoTime();
  private final long limit;
  private volatile long reserved;
  private volatile boolean reached;

  Deadline(Duration limit) {
    this.limit = limit.toNanos();
  }

  /** Returns the whole limit in nanoseconds. */
  public long limit() {
    return limit;
  }

  /** Returns the nanoseconds since the start. */
  public long elapsed() {
    return System.nanoTime() - started;
  }

  /** Brings the deadline forward by the nanoseconds that the work after it will take. */
  public void reserve(long nanos) {
    reserved = nanos;
  }

  /** Returns the time left, or the given least. */
  Duration left(Duration least) {
    return Duration.ofNanos(Math.max(least.toNanos(), limit - reserved - elapsed()));
  }

  /** Once true, it stays so. */
  boolean isReached() {
    if (elapsed() >= limit - reserved) {
      reached = true;
    }
    return reached;
  }
}
