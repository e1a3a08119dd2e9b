package org.shapeletmil.api.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;

/**
 * Scores a class by its mean share in the leaves of decision trees over the responses, as the
 * Shapelet Transform baseline does. Each split credits its shapelet with the change in that share.
 *
 * @param shapelets the number of responses
 * @param trees each tree's nodes, the root first and every child after its parent
 */
public record Forest(int shapelets, List<List<Node>> trees) implements Combiner {
  /** Checks that every path ends in a leaf. */
  public Forest {
    trees = trees.stream().map(List::copyOf).toList();
    checkArgument(!trees.isEmpty() && trees.stream().noneMatch(List::isEmpty), "no trees");
    for (List<Node> tree : trees) {
      for (int n = 0; n < tree.size(); n++) {
        Node node = tree.get(n);
        checkArgument(
            node.shares().length() == trees.get(0).get(0).shares().length(), "one share a class");
        checkArgument(
            node.isLeaf()
                || (node.shapelet() < shapelets
                    && Math.min(node.low(), node.high()) > n
                    && Math.max(node.low(), node.high()) < tree.size()),
            "a split must name a shapelet and two later nodes");
      }
    }
  }

  @Override
  public int classes() {
    return trees.get(0).get(0).shares().length();
  }

  @Override
  public double bias(int classIndex) {
    return trees.stream().mapToDouble(tree -> tree.get(0).shares().get(classIndex)).sum()
        / trees.size();
  }

  @Override
  public double[] contributions(double[] responses, int classIndex) {
    double[] contributions = new double[shapelets];
    for (List<Node> tree : trees) {
      Node node = tree.get(0);
      while (!node.isLeaf()) {
        Node child =
            tree.get(responses[node.shapelet()] > node.threshold() ? node.high() : node.low());
        contributions[node.shapelet()] +=
            (child.shares().get(classIndex) - node.shares().get(classIndex)) / trees.size();
        node = child;
      }
    }
    return contributions;
  }

  /**
   * A split or a leaf.
   *
   * @param shapelet the response that is tested; negative in a leaf
   * @param threshold the largest response that goes to {@code low}
   * @param low the position of the child for smaller responses
   * @param high the position of the child for larger responses
   * @param shares each class's share of the training samples that reach the node
   */
  public record Node(
      int shapelet, double threshold, int low, int high, ImmutableDoubleArray shares) {
    private boolean isLeaf() {
      return shapelet < 0;
    }
  }
}
