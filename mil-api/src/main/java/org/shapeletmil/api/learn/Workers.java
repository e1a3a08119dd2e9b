package org.shapeletmil.api.learn;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Runs loops on a bounded number of threads, the caller's included. Loops may nest: an inner one
 * takes whatever threads are idle. No thread outlives its loop, so there is nothing to close.
 */
public final class Workers {
  private final Semaphore idle;

  /**
   * Creates workers that use at most this many threads.
   *
   * @deprecated This is no general thread pool. It keeps working, but plug-ins should share the
   *     run's threads through {@link TrainingContext#workers}.
   */
  @Deprecated(since = "1.1.0")
  public Workers(int threads) {
    checkArgument(threads > 0, "threads must be positive");
    idle = new Semaphore(threads - 1);
  }

  /** Returns the results of {@code task} for 0 up to {@code count}, in that order. */
  public <R> List<R> map(int count, IntFunction<R> task) {
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(count);
    forEach(count, i -> results.set(i, task.apply(i)));
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }

  /**
   * Runs {@code task} for 0 up to {@code count}. If tasks fail, the lowest one's failure is thrown.
   */
  public void forEach(int count, IntConsumer task) {
    Loop loop = new Loop(count, task);
    List<Thread> helpers = new ArrayList<>();
    do {
      while (helpers.size() < loop.remaining() - 1 && idle.tryAcquire()) {
        helpers.add(startHelper(loop));
      }
    } while (loop.runNext());
    helpers.forEach(Uninterruptibles::joinUninterruptibly);
    loop.rethrow();
  }

  private Thread startHelper(Loop loop) {
    Runnable work =
        () -> {
          while (loop.runNext()) {}
          idle.release();
        };
    Thread thread = new Thread(work, "mil-worker");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static final class Loop {
    private final int count;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private final TreeMap<Integer, Throwable> failures = new TreeMap<>();

    Loop(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
    }

    int remaining() {
      return count - next.get();
    }

    boolean runNext() {
      int index = next.getAndIncrement();
      if (index >= count) {
        return false;
      }
      try {
        task.accept(index);
      } catch (Throwable e) {
        next.set(count);
        synchronized (this) {
          failures.put(index, e);
        }
      }
      return true;
    }

    synchronized void rethrow() {
      if (!failures.isEmpty()) {
        Throwable first = failures.firstEntry().getValue();
        Throwables.throwIfUnchecked(first);
        throw new IllegalStateException(first);
      }
    }
  }
}
