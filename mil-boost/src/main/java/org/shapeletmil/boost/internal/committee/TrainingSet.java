package org.shapeletmil.boost.internal.committee;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.lpboost.ClassScorer;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * A training set wherever it lies: in this process, or spread over a cluster. The preset plans with
 * the label table and sends its work to the samples. Jobs and their results are records of plain
 * values.
 */
public interface TrainingSet {
  /** Returns each row's class, weight and size. */
  LabelTable labels();

  /** Returns a few rows, given in rising order. */
  Dataset fetch(int[] rows);

  /**
   * Runs the members of a committee. After an interruption, later ones may be left without scorers.
   *
   * @param settings all that decides their results
   * @param atOnce the most members that fit in this process's heap
   */
  default List<List<ClassScorer>> train(
      List<Member> members, Map<String, String> settings, int atOnce) {
    return run(members);
  }

  /** Returns the bytes that the samples take in this process's heap. */
  default double residentBytes() {
    return 0;
  }

  /**
   * Returns how many rows a job should take that could take any number, given how many are light
   * enough to move.
   */
  default int rowsPerJob(int portableRows) {
    return Math.min(portableRows, 250);
  }

  /** Runs each job on its rows, and returns the results in the jobs' order. */
  <R> List<R> run(List<? extends Job<R>> jobs);

  /** Returns a sum over all rows. */
  double[] sum(Summation summation);

  /**
   * Work on a bounded number of rows.
   *
   * @param <R> its result
   */
  interface Job<R> {
    /** Returns the rows it needs, in rising order. */
    int[] rows();

    /** Does the work on those rows' samples. */
    R run(List<Sample> samples, TrainingContext context);
  }

  /** A vector to which every row adds something. */
  interface Summation {
    /** Returns the vector's length. */
    int length();

    /** Adds some rows, given with their samples, to {@code sums}. */
    void add(Iterator<Row> rows, double[] sums, TrainingContext context);
  }

  /**
   * A sample with its position in the label table.
   *
   * @param index the position
   * @param sample the sample
   */
  record Row(int index, Sample sample) {}
}
