package org.shapeletmil.boost.internal.committee;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.Workers;
import org.shapeletmil.boost.internal.TrainingRun;
import org.shapeletmil.boost.internal.checkpoint.Checkpoint;
import org.shapeletmil.boost.internal.committee.TrainingSet.Job;
import org.shapeletmil.boost.internal.committee.TrainingSet.Maker;
import org.shapeletmil.boost.internal.committee.TrainingSet.Row;
import org.shapeletmil.boost.internal.fit.BlockFile;
import org.shapeletmil.boost.internal.fit.Blocks;
import org.shapeletmil.boost.internal.fit.DenseBlock;
import org.shapeletmil.boost.internal.lpboost.ClassScorer;
import org.shapeletmil.boost.internal.memory.Footprint;
import org.shapeletmil.boost.internal.memory.Heap;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/** A training set in this process, worked on by the run's threads. */
public final class LocalTrainingSet implements TrainingSet {
  private final Dataset data;
  private final TrainingContext context;
  private final LabelTable labels;

  /** Wraps labelled data. */
  public LocalTrainingSet(Dataset data, LabelTable labels, TrainingContext context) {
    this.data = data;
    this.context = context;
    this.labels = labels;
  }

  @Override
  public LabelTable labels() {
    return labels;
  }

  @Override
  public Dataset fetch(int[] rows) {
    return data.subset(rows)
        .withLabels(
            Arrays.stream(rows)
                .mapToObj(row -> labels.classes().label(labels.classOf()[row]))
                .toList());
  }

  @Override
  public String name(int row) {
    return "sample " + data.id(row);
  }

  @Override
  public int rowsPerJob(int portableRows) {
    return data.size();
  }

  @Override
  public double residentBytes() {
    return Footprint.of(data);
  }

  @Override
  @SuppressWarnings("deprecation") // Deprecated for users only.
  public List<List<ClassScorer>> train(
      List<Member> members, Map<String, String> settings, int atOnce) {
    AtomicInteger done = new AtomicInteger();
    // Fewer members at once leave threads idle, which their scans then take.
    Workers workers =
        atOnce < context.options().threads() ? new Workers(atOnce) : context.workers();
    Optional<Reserve> reserve =
        TrainingRun.deadlineOf(context).map(clock -> new Reserve(clock, data, context));
    try (Checkpoint checkpoint = Checkpoint.open(settings, context.options())) {
      return workers.map(
          members.size(),
          m -> {
            Member member = members.get(m);
            List<ClassScorer> scorers =
                checkpoint.step("member/" + m, new ScorerCodec(member), context, () -> run(member));
            reserve.ifPresent(time -> time.add(member, scorers));
            context.progress("committee", done.incrementAndGet(), members.size());
            return scorers;
          });
    } finally {
      reserve.ifPresent(Reserve::release);
    }
  }

  @Override
  public <R> List<R> run(List<? extends Job<R>> jobs) {
    return context.workers().map(jobs.size(), j -> run(jobs.get(j)));
  }

  private <R> R run(Job<R> job) {
    return job.run(Arrays.stream(job.rows()).mapToObj(data::sample).toList(), context);
  }

  /** The blocks go to a temporary file unless the heap has room to spare. The fit is the same. */
  @Override
  public <R> Optional<R> withBlocks(
      Maker maker, Map<Integer, float[]> known, Function<Blocks, R> use) {
    if (Heap.canSpare((double) Float.BYTES * data.size() * maker.width())) {
      List<DenseBlock> blocks = new ArrayList<>();
      return fill(blocks::add, maker, known)
          ? Optional.of(use.apply(Blocks.of(blocks, context)))
          : Optional.empty();
    }
    Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    try (BlockFile file = new BlockFile(folder, data.size(), maker.width())) {
      return fill(file::add, maker, known)
          ? Optional.of(use.apply(Blocks.of(file, context)))
          : Optional.empty();
    }
  }

  private boolean fill(Consumer<DenseBlock> store, Maker maker, Map<Integer, float[]> known) {
    Iterator<Row> rows =
        IntStream.range(0, data.size()).mapToObj(row -> new Row(row, data.sample(row))).iterator();
    int done = 0;
    for (Iterator<DenseBlock> blocks = maker.blocks(rows, known, context); blocks.hasNext(); ) {
      DenseBlock block = blocks.next();
      store.accept(block);
      done += block.rows().length;
      context.progress("responses", done, data.size());
    }
    return done == data.size();
  }
}
