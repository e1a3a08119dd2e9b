package org.shapeletmil.io.internal.arff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Lines;
import org.shapeletmil.io.internal.Origin;
import org.shapeletmil.io.internal.Samples;

/**
 * Reads relational ARFF, whose inner rows are the instances of a bag or the channels of a series.
 */
final class NestedRows {
  private final Relation relation;
  private final ReadOptions options;
  private final Attribute nested;
  private final Columns inner;
  private final int[] features;
  private final List<Origin> origins = new ArrayList<>();
  private final List<double[][]> blocks = new ArrayList<>();

  NestedRows(Relation relation, ReadOptions options) {
    this.relation = relation;
    this.options = options;
    nested = relation.attribute(relation.nested());
    inner = Attribute.columnsOf(nested.children());
    features =
        IntStream.range(0, inner.width())
            .filter(c -> !options.ignoredColumns().contains(inner.name(c)))
            .filter(
                c ->
                    !Set.of(Columns.Role.LABEL, Columns.Role.INSTANCE_LABEL)
                        .contains(inner.role(c)))
            .toArray();
  }

  Dataset read(Lines lines) throws IOException {
    if (relation.free().length > 0) {
      throw Errors.refusal(
          relation.columns().describe(relation.free()[0])
              + " is neither the id, the label nor the first relational attribute",
          "use --ignore-columns, or --group-column if it names patients or subjects");
    }
    lines.parseRest(
        line -> {
          Cells cells = Cells.parse(line, relation.columns().width());
          origins.add(relation.origin(lines.number(), cells));
          blocks.add(block(cells.get(relation.nested(), nested)));
        });
    boolean bags = options.kind().orElseGet(this::kind) == DataKind.BAGS;
    Samples samples = new Samples(options);
    for (int row = 0; row < blocks.size(); row++) {
      double[][] block = blocks.set(row, new double[0][]);
      samples.add(origins.get(row), () -> bags ? Bag.of(block) : Series.ofChannels(block));
    }
    return samples.build(bags ? inner.names(features) : List.of());
  }

  private double[][] block(String text) {
    return (text.equals("?") ? "" : text)
        .lines()
        .filter(line -> !line.isBlank())
        .map(line -> Cells.parse(line, inner.width()))
        .map(cells -> Arrays.stream(features).mapToDouble(c -> number(cells, c)).toArray())
        .toArray(double[][]::new);
  }

  private double number(Cells cells, int column) {
    Attribute attribute = nested.children().get(column);
    return attribute.number(cells.get(column, attribute));
  }

  /**
   * Weka's bags have ids and differ in size; the UEA's series have neither, and number their steps.
   */
  private DataKind kind() {
    int odd =
        IntStream.range(0, blocks.size())
            .filter(row -> blocks.get(row).length != blocks.get(0).length)
            .findFirst()
            .orElse(-1);
    boolean numbered = Arrays.stream(features).allMatch(inner::isNumbered);
    if (Columns.Role.of(nested.name()) == Columns.Role.BAG
        || relation.hasBagIds()
        || (relation.hasIds() && (odd >= 0 || !numbered))) {
      return DataKind.BAGS;
    }
    if (!relation.hasIds() && odd < 0 && numbered) {
      return DataKind.SERIES;
    }
    String doubt = "the inner rows may be instances or channels";
    return options
        .expectedSchema()
        .map(Schema::kind)
        .orElseThrow(
            () ->
                (odd < 0
                        ? new InputException(doubt)
                        : origins
                            .get(odd)
                            .error(
                                "expected "
                                    + blocks.get(0).length
                                    + " channels but found "
                                    + blocks.get(odd).length
                                    + ", or "
                                    + doubt))
                    .withRemedy("use --kind bags or --kind series"));
  }
}
