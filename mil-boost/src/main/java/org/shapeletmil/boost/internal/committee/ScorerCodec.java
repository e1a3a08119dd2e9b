package org.shapeletmil.boost.internal.committee;

import com.google.common.collect.Lists;
import com.google.common.io.ByteArrayDataInput;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.primitives.Chars;
import com.google.common.primitives.Floats;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.boost.internal.checkpoint.Codec;
import org.shapeletmil.boost.internal.lpboost.ClassScorer;
import org.shapeletmil.boost.internal.lpboost.TrainingCurve;

/** Writes a member's scorers to a checkpoint. Views are named by their place among the member's. */
final class ScorerCodec implements Codec<List<ClassScorer>> {
  private static final int DENSE = 0;
  private static final int SPARSE = 1;
  private static final int TEXT = 2;

  private final List<ViewDefinition> views;

  ScorerCodec(Member member) {
    views = member.sources().stream().map(source -> source.plan().view()).toList();
  }

  @Override
  public void write(List<ClassScorer> scorers, ByteArrayDataOutput out) {
    writeList(scorers, out, scorer -> writeScorer(scorer, out));
  }

  @Override
  public List<ClassScorer> read(ByteArrayDataInput in) {
    return readList(in, () -> readScorer(in));
  }

  private void writeScorer(ClassScorer scorer, ByteArrayDataOutput out) {
    out.writeInt(scorer.target());
    writeList(scorer.shapelets(), out, shapelet -> writeShapelet(shapelet, out));
    writeList(Ints.asList(scorer.tables()), out, out::writeInt);
    DOUBLES.write(scorer.weights(), out);
    DOUBLES.write(scorer.means(), out);
    out.writeDouble(scorer.bias());
    writeList(
        scorer.curve().rounds(),
        out,
        round -> {
          out.writeDouble(round.edge());
          out.writeDouble(round.margin());
        });
    out.writeUTF(scorer.curve().stopReason().name());
    out.writeBoolean(scorer.curve().zeroMargin());
  }

  private ClassScorer readScorer(ByteArrayDataInput in) {
    return new ClassScorer(
        in.readInt(),
        readList(in, () -> readShapelet(in)),
        Ints.toArray(readList(in, in::readInt)),
        DOUBLES.read(in),
        DOUBLES.read(in),
        in.readDouble(),
        new TrainingCurve(
            readList(in, () -> new Provenance.Round(in.readDouble(), in.readDouble())),
            StopReason.valueOf(in.readUTF()),
            in.readBoolean()));
  }

  private void writeShapelet(Shapelet shapelet, ByteArrayDataOutput out) {
    out.writeInt(views.indexOf(shapelet.view()));
    out.writeUTF(shapelet.kernel().toString());
    writeList(shapelet.patterns(), out, pattern -> writePattern(pattern, out));
    DOUBLES.write(shapelet.coefficients().toArray(), out);
    out.writeUTF(shapelet.pooling().name());
  }

  private Shapelet readShapelet(ByteArrayDataInput in) {
    return new Shapelet(
        views.get(in.readInt()),
        Spec.parse(in.readUTF()),
        readList(in, () -> readPattern(in)),
        ImmutableDoubleArray.copyOf(DOUBLES.read(in)),
        Pooling.valueOf(in.readUTF()));
  }

  private static void writePattern(Instance pattern, ByteArrayDataOutput out) {
    if (pattern instanceof Instance.Dense dense) {
      out.writeByte(DENSE);
      writeList(Floats.asList(dense.values()), out, out::writeFloat);
    } else if (pattern instanceof Instance.Sparse sparse) {
      out.writeByte(SPARSE);
      out.writeInt(sparse.dimension());
      writeList(Ints.asList(sparse.indices()), out, out::writeInt);
      writeList(Floats.asList(sparse.values()), out, out::writeFloat);
    } else if (pattern instanceof Instance.Text text) {
      out.writeByte(TEXT);
      writeList(Lists.charactersOf(text.text()), out, letter -> out.writeChar(letter));
    }
  }

  private static Instance readPattern(ByteArrayDataInput in) {
    return switch (in.readByte()) {
      case DENSE -> new Instance.Dense(Floats.toArray(readList(in, in::readFloat)));
      case SPARSE ->
          new Instance.Sparse(
              in.readInt(),
              Ints.toArray(readList(in, in::readInt)),
              Floats.toArray(readList(in, in::readFloat)));
      default -> new Instance.Text(new String(Chars.toArray(readList(in, in::readChar))));
    };
  }

  private static <T> void writeList(List<T> items, ByteArrayDataOutput out, Consumer<T> writer) {
    out.writeInt(items.size());
    items.forEach(writer);
  }

  private static <T> List<T> readList(ByteArrayDataInput in, Supplier<T> reader) {
    return IntStream.range(0, in.readInt()).mapToObj(i -> reader.get()).toList();
  }
}
