package org.shapeletmil.bench.internal.baseline;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.api.model.Forest;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.ImmutableOutputInfo;
import org.tribuo.MutableDataset;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.classification.dtree.CARTClassificationTrainer;
import org.tribuo.classification.dtree.impurity.GiniIndex;
import org.tribuo.common.tree.Node;
import org.tribuo.common.tree.SplitNode;
import org.tribuo.common.tree.TreeModel;
import org.tribuo.dataset.DatasetView;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.SimpleDataSourceProvenance;

/**
 * A random forest (Breiman 2001) over shapelet responses. Tribuo grows each tree; drawing the
 * samples here lets trees grow in parallel, stop on time, and be scored on what they did not see.
 */
final class RandomForest {
  /** These grow even when time is up. */
  private static final int FEWEST_TREES = 10;

  private record Tree(List<Forest.Node> nodes, BitSet seen) {}

  private final Job job;
  private final List<double[]> responses;
  private final int width;
  private final MutableDataset<Label> examples;
  private final ImmutableFeatureMap featureIds;
  private final ImmutableOutputInfo<Label> labelIds;
  private final List<Tree> trees;

  /** Grows the forest on each training sample's responses. */
  RandomForest(Job job, List<double[]> responses, int count) {
    this.job = job;
    this.responses = responses;
    width = responses.get(0).length;
    LabelFactory labels = new LabelFactory();
    examples =
        new MutableDataset<>(new SimpleDataSourceProvenance("shapelet responses", labels), labels);
    String[] names = IntStream.range(0, width).mapToObj(Integer::toString).toArray(String[]::new);
    for (int row = 0; row < responses.size(); row++) {
      ArrayExample<Label> example =
          new ArrayExample<>(
              new Label(Integer.toString(job.data().classOf(row))), names, responses.get(row));
      example.setWeight((float) job.weight(row));
      examples.add(example);
    }
    featureIds = examples.getFeatureIDMap();
    labelIds = examples.getOutputIDInfo();
    long[] seeds = new SplittableRandom(~job.options().seed()).longs(count).toArray();
    List<Optional<Tree>> grown =
        job.context()
            .workers()
            .map(
                count,
                t ->
                    t >= FEWEST_TREES && job.mustStop()
                        ? Optional.empty()
                        : Optional.of(grow(seeds[t])));
    trees = grown.stream().flatMap(Optional::stream).toList();
  }

  Forest combiner() {
    return forest(trees);
  }

  /** Returns the calibration of the out-of-bag scores. */
  Calibration calibration() {
    List<Integer> rows = new ArrayList<>();
    List<double[]> scores = new ArrayList<>();
    for (int row : job.allRows()) {
      List<Tree> unaware = trees.stream().filter(tree -> !tree.seen().get(row)).toList();
      if (!unaware.isEmpty()) {
        rows.add(row);
        scores.add(forest(unaware).scores(responses.get(row)));
      }
    }
    return job.calibrate(Ints.toArray(rows), scores.toArray(double[][]::new));
  }

  private Forest forest(List<Tree> members) {
    return new Forest(width, members.stream().map(Tree::nodes).toList());
  }

  private Tree grow(long seed) {
    int[] drawn = new SplittableRandom(seed).ints(responses.size(), 0, responses.size()).toArray();
    float featureShare = (float) (1 / Math.sqrt(width));
    TreeModel<Label> tree =
        new CARTClassificationTrainer(
                Integer.MAX_VALUE, Float.MIN_NORMAL, 0, featureShare, new GiniIndex(), seed)
            .train(new DatasetView<>(examples, drawn, featureIds, labelIds, "bootstrap"));
    List<Forest.Node> nodes = new ArrayList<>();
    convert(tree.getRoot(), drawn, nodes);
    BitSet seen = new BitSet();
    Arrays.stream(drawn).forEach(seen::set);
    return new Tree(List.copyOf(nodes), seen);
  }

  /**
   * Appends a node and then its children. Tribuo keeps class shares only in leaves, so they are
   * counted.
   */
  private void convert(Node<Label> node, int[] rows, List<Forest.Node> nodes) {
    int position = nodes.size();
    ImmutableDoubleArray shares = shares(rows);
    nodes.add(new Forest.Node(-1, 0, 0, 0, shares));
    if (node instanceof SplitNode<Label> split) {
      int shapelet = Integer.parseInt(featureIds.get(split.getFeatureID()).getName());
      IntPredicate isHigh = row -> responses.get(row)[shapelet] > split.splitValue();
      int[] lowRows = Arrays.stream(rows).filter(isHigh.negate()).toArray();
      int[] highRows = Arrays.stream(rows).filter(isHigh).toArray();
      if (lowRows.length > 0 && highRows.length > 0) {
        convert(split.getLessThanOrEqual(), lowRows, nodes);
        int high = nodes.size();
        convert(split.getGreaterThan(), highRows, nodes);
        nodes.set(
            position, new Forest.Node(shapelet, split.splitValue(), position + 1, high, shares));
      }
    }
  }

  private ImmutableDoubleArray shares(int[] rows) {
    double total = Arrays.stream(rows).mapToDouble(job::weight).sum();
    double[] shares = new double[job.data().classes().size()];
    for (int row : rows) {
      shares[job.data().classOf(row)] += job.weight(row) / total;
    }
    return ImmutableDoubleArray.copyOf(shares);
  }
}
