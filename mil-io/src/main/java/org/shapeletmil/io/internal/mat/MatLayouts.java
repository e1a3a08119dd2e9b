package org.shapeletmil.io.internal.mat;

import static java.util.Objects.requireNonNull;
import static org.shapeletmil.io.internal.mat.MatVariables.words;

import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Few;
import org.shapeletmil.io.internal.Groups;
import org.shapeletmil.io.internal.Labels;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.Origin;
import org.shapeletmil.io.internal.Samples;
import org.shapeletmil.io.internal.SparseBags;
import org.shapeletmil.io.internal.SparseRow;
import org.shapeletmil.io.internal.Windows;
import org.shapeletmil.io.internal.array.ArrayOptions;
import org.shapeletmil.io.internal.array.ArraySamples;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Finds bags among the variables of a MAT file. */
final class MatLayouts {
  private static final ImmutableList<String> LABELS =
      ImmutableList.of("labels", "y", "Y", "label", "bag_labels", "targets");

  private final DataSource source;
  private final ReadOptions options;
  private final @Nullable Boolean instanceLabels;

  MatLayouts(DataSource source, ReadOptions options, @Nullable Boolean instanceLabels) {
    this.source = source;
    this.options = options;
    this.instanceLabels = instanceLabels;
  }

  Dataset read(byte[] content, ArrayOptions settings, boolean inFolder) {
    try {
      MatFile file =
          Mat5.newReader(Sources.wrap(content))
              .setBufferAllocator(new OnHeap())
              .disableSubsystemProcessing()
              .readMat();
      Map<String, Array> variables = new LinkedHashMap<>();
      file.getEntries().forEach(entry -> variables.put(entry.getName(), entry.getValue()));
      Optional<Dataset> bags = settings.namesValues() ? Optional.empty() : bags(variables);
      return bags.isPresent()
          ? Windows.cut(bags.get(), source, options)
          : new ArraySamples(
                  MatVariables.of(variables, source.name()), "mat", settings, source, options)
              .read(inFolder);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library checks arrays only as they are used, and with any kind of exception.
      throw new InputException(
          "the MAT file is damaged (" + Throwables.getRootCause(e).getMessage() + ")", e);
    }
  }

  /** Returns the bags of a layout that is MATLAB's own, if the file has one. */
  private Optional<Dataset> bags(Map<String, Array> variables) {
    Array ids = variables.get("bag_ids");
    Array labels =
        LABELS.stream().filter(variables::containsKey).findFirst().map(variables::get).orElse(null);
    if (variables.get("features") instanceof Matrix features && ids != null) {
      source.note("variables features, bag_ids and labels");
      return Optional.of(instances(features, words(ids), labels == null ? null : words(labels)));
    }
    List<String> candidates =
        List.copyOf(
            Maps.filterEntries(
                    variables,
                    entry ->
                        !LABELS.contains(entry.getKey())
                            && !entry.getKey().equals("ids")
                            && (isPrTools(entry.getValue()) || isCellOfBags(entry.getValue())))
                .keySet());
    if (candidates.size() > 1) {
      throw new InputException("the bags may be in any of " + Few.of(candidates, "variable"));
    }
    if (candidates.isEmpty()) {
      return Optional.empty();
    }
    source.note("variable " + Errors.quote(candidates.get(0)));
    Array array = requireNonNull(variables.get(candidates.get(0)));
    return Optional.of(
        array instanceof Struct struct ? prTools(struct) : cells((Cell) array, labels));
  }

  private static boolean isPrTools(Array array) {
    return array instanceof Struct struct
        && struct.getFieldNames().containsAll(List.of("data", "nlab", "lablist", "ident"));
  }

  private static boolean isCellOfBags(Array array) {
    return array instanceof Cell cell
        && cell.getNumElements() > 0
        && cell.getNumDimensions() == 2
        && (cell.getNumCols() <= 2 || cell.getNumRows() == 1)
        && cell.get(0) instanceof Matrix;
  }

  private Dataset prTools(Struct dataset) {
    if (!(dataset.get("ident") instanceof Struct ident
        && ident.getFieldNames().contains("milbag"))) {
      throw new InputException("the PRTools dataset has no bag ids in ident.milbag");
    }
    Array names = dataset.get("lablist");
    int list = 0;
    // A dataset with several label lists names the current one in the last row of this cell array.
    if (names instanceof Cell lists && lists.getNumRows() > 1 && lists.getNumCols() > 1) {
      list = lists.getMatrix(lists.getNumRows() - 1, 1).getInt(0) - 1;
      names = lists.get(list, 0);
    }
    List<String> classes = words(names);
    Matrix numbers = dataset.getMatrix("nlab");
    List<String> labels = new ArrayList<>();
    for (int row = 0; row < numbers.getNumRows(); row++) {
      int number = numbers.getInt(row, list);
      labels.add(number == 0 ? "" : classes.get(number - 1));
    }
    return instances(dataset.getMatrix("data"), words(ident.get("milbag")), labels);
  }

  private Dataset instances(Matrix features, List<String> ids, @Nullable List<String> given) {
    if (ids.size() != features.getNumRows()) {
      throw new InputException(
          features.getNumRows() + " instances have " + ids.size() + " bag ids");
    }
    List<String> labels = given == null ? null : Labels.ofInstances(given, ids);
    IntFunction<Origin> origins =
        row -> new Origin(0, ids.get(row), labels == null ? null : Labels.of(labels.get(row)), 1);
    if (features instanceof Sparse sparse) {
      SparseBags bags = new SparseBags(source, options);
      List<SparseRow> rows = sparseRows(sparse);
      for (int row = 0; row < rows.size(); row++) {
        bags.add(origins.apply(row), rows.get(row));
      }
      return bags.build(features.getNumCols(), List.of());
    }
    Groups<double[]> groups = new Groups<>(DataKind.BAGS, source);
    double[][] rows = denseRows(features, features.getNumCols());
    for (int row = 0; row < rows.length; row++) {
      groups.add(origins.apply(row), rows[row]);
    }
    return groups.build(bag -> Bag.of(bag.toArray(double[][]::new)), List.of());
  }

  /** The labels are in a second column of the cells, or else in a variable of their own. */
  private Dataset cells(Cell cell, @Nullable Array beside) {
    boolean paired =
        cell.getNumCols() == 2
            && (cell.getNumRows() > 1 || (beside == null && isLabel(cell.get(1))));
    int count = paired ? cell.getNumRows() : cell.getNumElements();
    List<Matrix> bags = IntStream.range(0, count).mapToObj(cell::getMatrix).toList();
    List<String> labels =
        beside != null && !paired
            ? words(beside)
            : IntStream.range(0, count)
                .mapToObj(row -> paired ? labelOf(words(cell.get(row, 1)), row) : "")
                .toList();
    if (labels.size() != count) {
      throw new InputException(count + " bags have " + labels.size() + " labels");
    }
    if (options.kind().or(() -> options.expectedSchema().map(Schema::kind)).orElse(null)
        == DataKind.SERIES) {
      return series(bags, labels);
    }
    boolean dropLast = instanceLabels == null ? endsInLabels(bags, labels) : instanceLabels;
    if (dropLast) {
      source.note(
          "last column left out as instance labels (--format mat:instance-labels=false keeps it)");
    }
    Samples samples = new Samples();
    for (int row = 0; row < bags.size(); row++) {
      Matrix bag = bags.get(row);
      samples.add(
          new Origin(0, Integer.toString(row + 1), Labels.of(labels.get(row)), 1),
          () -> Bag.of(denseRows(bag, Math.max(0, bag.getNumCols() - (dropLast ? 1 : 0)))));
    }
    return samples.build(List.of());
  }

  /** The channels are the axis that all matrices share, or else the shorter one. */
  private Dataset series(List<Matrix> matrices, List<String> labels) {
    int rows = matrices.get(0).getNumRows();
    int columns = matrices.get(0).getNumCols();
    boolean inRows =
        matrices.stream().allMatch(one -> one.getNumRows() == rows)
            && (rows <= columns || matrices.stream().anyMatch(one -> one.getNumCols() != columns));
    source.note(inRows ? "channels in rows" : "channels in columns");
    Samples samples = new Samples();
    for (int i = 0; i < matrices.size(); i++) {
      double[][] values = denseRows(matrices.get(i), matrices.get(i).getNumCols());
      samples.add(
          new Origin(0, Integer.toString(i + 1), Labels.of(labels.get(i)), 1),
          () ->
              Series.ofChannels(
                  inRows || values.length == 0 ? values : ArraySamples.transposed(values)));
    }
    return samples.build(List.of());
  }

  private static boolean isLabel(Array array) {
    return !(array instanceof Matrix) || array.getNumElements() == 1;
  }

  private static String labelOf(List<String> words, int row) {
    if (words.size() != 1) {
      throw new InputException("bag " + (row + 1) + " has " + words.size() + " labels, not 1");
    }
    return words.get(0);
  }

  /** Instance labels are whole numbers whose largest in each bag follows from the bag's label. */
  private boolean endsInLabels(List<Matrix> bags, List<String> labels) {
    if (options.expectedSchema().isPresent()) {
      return bags.get(0).getNumCols() == options.expectedSchema().get().dimension() + 1;
    }
    Map<String, Double> largest = new HashMap<>();
    for (int b = 0; b < bags.size(); b++) {
      Matrix bag = bags.get(b);
      if (bag.getNumCols() < 2 || bag.getNumRows() == 0) {
        return false;
      }
      double[] last =
          IntStream.range(0, bag.getNumRows())
              .mapToDouble(i -> bag.getDouble(i, bag.getNumCols() - 1))
              .toArray();
      double top = Doubles.max(last);
      if (Arrays.stream(last).anyMatch(value -> value % 1 != 0)
          || largest.computeIfAbsent(labels.get(b), label -> top) != top) {
        return false;
      }
    }
    return largest.size() > 1 && Set.copyOf(largest.values()).size() == largest.size();
  }

  private static double[][] denseRows(Matrix matrix, int columns) {
    checkPlain(matrix);
    Limits.checkHeap((long) matrix.getNumRows() * Math.max(columns, 1));
    double[][] rows = new double[matrix.getNumRows()][columns];
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows.length; i++) {
        rows[i][j] = matrix.getDouble(i, j);
      }
    }
    return rows;
  }

  private static List<SparseRow> sparseRows(Sparse matrix) {
    checkPlain(matrix);
    int[] counts = new int[matrix.getNumRows()];
    matrix.forEach((row, column, value, imaginary) -> counts[row]++);
    List<SparseRow> rows =
        Arrays.stream(counts)
            .mapToObj(count -> new SparseRow(new int[count], new double[count]))
            .toList();
    Arrays.fill(counts, 0);
    matrix.forEach(
        (row, column, value, imaginary) -> {
          rows.get(row).indices()[counts[row]] = column;
          rows.get(row).values()[counts[row]++] = value;
        });
    return rows;
  }

  private static void checkPlain(Matrix matrix) {
    if (matrix.isComplex() || matrix.getNumDimensions() != 2) {
      throw new InputException("features must be a real matrix with one row for each instance");
    }
  }

  /** Keeps arrays on the heap, where its limit applies and nothing needs to be released. */
  private static final class OnHeap implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
