package org.shapeletmil.boost.internal.committee;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.fit.Blocks;
import org.shapeletmil.boost.internal.fit.DenseBlock;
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

  /** Returns what a message calls a row. */
  default String name(int row) {
    return "sample number " + (row + 1);
  }

  /** Returns a few rows, given in rising order, with their strata as labels. */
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

  /**
   * Makes blocks of all rows, keeps them near the rows while they are used, and then lets go of
   * them. Returns nothing if an interruption left rows out.
   *
   * @param known responses by row that need not be computed again
   */
  <R> Optional<R> withBlocks(Maker maker, Map<Integer, float[]> known, Function<Blocks, R> use);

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

  /** Turns rows into blocks of responses. */
  interface Maker {
    /** Returns the number of responses of a row. */
    int width();

    /** Returns the blocks of some rows, one by one. An interruption ends them early. */
    Iterator<DenseBlock> blocks(
        Iterator<Row> rows, Map<Integer, float[]> known, TrainingContext context);
  }

  /**
   * A sample with its position in the label table.
   *
   * @param index the position
   * @param sample the sample
   */
  record Row(int index, Sample sample) {}
}
