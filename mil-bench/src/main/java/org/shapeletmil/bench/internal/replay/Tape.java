package org.shapeletmil.bench.internal.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The programs of one kind, in the sequences in which they were solved, so that a back end can
 * start warm as it would in training. When there are too many, every other sequence is dropped, so
 * those that stay are spread evenly over the run. It is thread-safe.
 *
 * @param <P> the type of program
 */
public final class Tape<P> {
  /** A program, and the optimum that passed the check. */
  public record Solved<P>(P program, double optimum) {}

  private final int most;
  private final Map<Integer, List<Solved<P>>> sequences = new TreeMap<>();
  private int opened;
  private int stride = 1;
  private int kept;
  private int seen;

  Tape(int most) {
    this.most = most;
  }

  /** Starts a sequence, and returns what takes its programs. */
  synchronized Consumer<Solved<P>> open() {
    int number = opened++;
    return solved -> add(number, solved);
  }

  private synchronized void add(int number, Solved<P> solved) {
    seen++;
    if (number % stride == 0) {
      sequences.computeIfAbsent(number, first -> new ArrayList<>()).add(solved);
      kept++;
    }
    while (kept > most && sequences.size() > 1) {
      stride *= 2;
      sequences.keySet().removeIf(other -> other % stride != 0);
      kept = sequences.values().stream().mapToInt(List::size).sum();
    }
  }

  /** Returns the sequences that were kept. */
  public synchronized List<List<Solved<P>>> sequences() {
    return List.copyOf(sequences.values());
  }

  /** Returns how many programs the run had. */
  public synchronized int seen() {
    return seen;
  }
}
