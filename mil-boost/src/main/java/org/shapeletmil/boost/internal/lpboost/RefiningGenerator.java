package org.shapeletmil.boost.internal.lpboost;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shapeletmil.api.learn.Combination;
import org.shapeletmil.api.learn.Responses;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.solver.SolverException;
import org.shapeletmil.boost.internal.checkpoint.Checkpoint;
import org.shapeletmil.boost.internal.checkpoint.Codec;

/**
 * Hands the best one-hot starts, each from another view or sign, to a weak learner. For -h the
 * learner sees the labels exchanged.
 */
public final class RefiningGenerator implements Function<double[], List<Hypothesis>> {
  /** The most that the caches of kernel values take together. */
  public static final long MAX_CACHE_BYTES = 1L << 30;

  private final OneHotSearch search;
  private final WeakLearner learner;
  private final int perRound;
  private final TrainingContext context;
  private final Checkpoint checkpoint;
  private final String name;
  private final Map<Integer, ViewSearch> searches = new ConcurrentHashMap<>();
  private int round;

  private record ViewSearch(Responses responses, WeakLearner.Search search) {}

  /**
   * Prepares one run.
   *
   * @param perRound how many starts are refined in a round
   * @param name tells this run's steps from other runs' in the checkpoint
   */
  public RefiningGenerator(
      OneHotSearch search,
      WeakLearner learner,
      int perRound,
      TrainingContext context,
      Checkpoint checkpoint,
      String name) {
    this.search = search;
    this.learner = learner;
    this.perRound = perRound;
    this.context = context;
    this.checkpoint = checkpoint;
    this.name = name;
  }

  @Override
  public List<Hypothesis> apply(double[] signedWeights) {
    round++;
    Set<List<Object>> taken = new HashSet<>();
    Map<Integer, List<OneHotSearch.Start>> byTable = new TreeMap<>();
    for (OneHotSearch.Start start : search.starts(signedWeights)) {
      if (taken.size() < perRound && taken.add(List.of(start.table(), start.sign()))) {
        byTable.computeIfAbsent(start.table(), table -> new ArrayList<>()).add(start);
      }
    }
    // A view's search is not thread-safe, so its starts share a task.
    List<List<OneHotSearch.Start>> tasks = List.copyOf(byTable.values());
    List<List<Hypothesis>> found =
        context
            .workers()
            .map(
                tasks.size(),
                t -> tasks.get(t).stream().map(start -> refine(start, signedWeights)).toList());
    return found.stream().flatMap(List::stream).toList();
  }

  private Hypothesis refine(OneHotSearch.Start start, double[] signedWeights) {
    Hypothesis oneHot = search.hypothesis(start);
    if (!learner.refines() || search.tables().get(start.table()).lazy().isEmpty()) {
      return oneHot;
    }
    ViewSearch view = searches.computeIfAbsent(start.table(), this::open);
    double[] weights = Arrays.stream(signedWeights).map(weight -> start.sign() * weight).toArray();
    Combination alpha =
        unpack(
            checkpoint.step(
                name + "/" + round + "/" + start.table() + "/" + start.sign(),
                Codec.DOUBLES,
                context,
                () -> pack(improved(view, weights, oneHot.alpha()))));
    if (Arrays.equals(pack(alpha), pack(oneHot.alpha()))) {
      return oneHot;
    }
    double[] responses =
        view.responses().maxima(alpha, IntStream.range(0, weights.length).toArray()).values();
    Hypothesis refined =
        new Hypothesis(start.table(), alpha, start.sign() * search.scale(responses), responses);
    // Standardising can undo a gain in the raw edge.
    return refined.edge(signedWeights) > oneHot.edge(signedWeights) ? refined : oneHot;
  }

  /** Once the run is interrupted the start will do, also if that is what stopped a solver. */
  private Combination improved(ViewSearch view, double[] weights, Combination start) {
    try {
      return context.interruption().isPresent() ? start : view.search().improve(weights, start);
    } catch (SolverException e) {
      if (context.interruption().isEmpty()) {
        throw e;
      }
      return start;
    }
  }

  private ViewSearch open(int table) {
    long cacheBytes = Math.min(MAX_CACHE_BYTES, Runtime.getRuntime().maxMemory() / 4);
    Responses responses =
        search
            .tables()
            .get(table)
            .lazy()
            .orElseThrow()
            .apply(cacheBytes / Math.max(search.tables().size(), context.options().threads()));
    return new ViewSearch(responses, learner.open(responses, context));
  }

  private static double[] pack(Combination alpha) {
    return Doubles.concat(
        Arrays.stream(alpha.candidates()).asDoubleStream().toArray(), alpha.coefficients());
  }

  private static Combination unpack(double[] packed) {
    int terms = packed.length / 2;
    return new Combination(
        Arrays.stream(packed, 0, terms).mapToInt(index -> (int) index).toArray(),
        Arrays.copyOfRange(packed, terms, packed.length));
  }
}
