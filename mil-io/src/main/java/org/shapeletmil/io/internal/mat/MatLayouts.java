package org.shapeletmil.io.internal.mat;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Few;
import org.shapeletmil.io.internal.array.ArrayOptions;
import org.shapeletmil.io.internal.array.ArraySamples;
import org.shapeletmil.io.internal.array.Variable;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** Turns the layouts that are MATLAB's own into the plain arrays that other formats have. */
final class MatLayouts {
  private static final Pattern LIST = Pattern.compile("(?i)y|(bag_?)?labels?|targets?|ids|groups");

  private final DataSource source;
  private final ReadOptions options;
  private final Optional<Boolean> instanceLabels;
  private final Map<String, Array> arrays = new LinkedHashMap<>();
  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private ArrayOptions settings;

  MatLayouts(
      DataSource source,
      ReadOptions options,
      Optional<Boolean> instanceLabels,
      ArrayOptions settings) {
    this.source = source;
    this.options = options;
    this.instanceLabels = instanceLabels;
    this.settings = settings;
  }

  Dataset read(byte[] content, boolean inFolder) {
    try {
      Mat5.newReader(Sources.wrap(content))
          .setBufferAllocator(new OnHeap())
          .disableSubsystemProcessing()
          .readMat()
          .getEntries()
          .forEach(entry -> arrays.put(entry.getName(), entry.getValue()));
      // The nameless one holds the insides of objects.
      arrays.remove("");
      arrays.forEach(this::put);
      Optional<String> container = container();
      container.ifPresent(this::unfold);
      ReadOptions ofKind =
          container.isEmpty() || holdsSeries()
              ? options
              : options.toBuilder().kind(DataKind.BAGS).build();
      return new ArraySamples(List.copyOf(variables.values()), "mat", settings, source, ofKind)
          .read(inFolder && container.isEmpty());
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library checks arrays only as they are used, and with any kind of exception.
      throw new InputException(
          "the MAT file is damaged (" + Throwables.getRootCause(e).getMessage() + ")", e);
    }
  }

  private void put(String name, Array array) {
    variables.put(name, MatVariables.of(name, array, source.name()));
  }

  private void put(String name, List<String> words) {
    variables.put(name, Variable.ofText(name, new int[] {words.size()}, () -> words));
  }

  /** Returns the variable that holds the samples, if that is a PRTools dataset or a cell array. */
  private Optional<String> container() {
    if (settings.values().isEmpty()
        && arrays.get("features") instanceof Matrix
        && arrays.containsKey("bag_ids")) {
      return Optional.empty();
    }
    List<String> found =
        arrays.entrySet().stream()
            .filter(entry -> isPrTools(entry.getValue()) || isCellOfBags(entry.getValue()))
            .map(Map.Entry::getKey)
            .filter(
                name -> settings.values().map(name::equals).orElse(!LIST.matcher(name).matches()))
            .toList();
    if (found.size() > 1) {
      throw Errors.refusal(
          "the bags may be in any of " + Few.of(found, "variable"),
          "name one, as in --format mat:values=NAME");
    }
    return found.stream().findFirst();
  }

  private void unfold(String name) {
    settings =
        new ArrayOptions(
            Optional.of(name), settings.labels(), settings.ids(), Optional.of("first"));
    if (arrays.get(name) instanceof Struct dataset) {
      prTools(name, dataset);
    } else {
      cells(name, (Cell) requireNonNull(arrays.get(name)));
    }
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

  private void prTools(String name, Struct dataset) {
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
    List<String> classes = MatVariables.words(names);
    Matrix numbers = dataset.getMatrix("nlab");
    List<String> labels = new ArrayList<>();
    for (int row = 0; row < numbers.getNumRows(); row++) {
      int number = numbers.getInt(row, list);
      labels.add(number == 0 ? "" : classes.get(number - 1));
    }
    put(name, dataset.getMatrix("data"));
    put("bag_ids", MatVariables.words(ident.get("milbag")));
    put("labels", labels);
  }

  /** The labels are in a second column of the cells, or else in a variable of their own. */
  private void cells(String name, Cell cell) {
    Optional<Array> beside =
        settings
            .labels()
            .or(
                () ->
                    Stream.of("labels", "y", "Y", "label", "bag_labels", "targets")
                        .filter(arrays::containsKey)
                        .findFirst())
            .map(arrays::get);
    boolean paired =
        cell.getNumCols() == 2
            && (cell.getNumRows() > 1 || (beside.isEmpty() && isLabel(cell.get(1))));
    int count = paired ? cell.getNumRows() : cell.getNumElements();
    List<Matrix> matrices = IntStream.range(0, count).mapToObj(cell::getMatrix).toList();
    List<String> labels =
        paired
            ? IntStream.range(0, count)
                .mapToObj(row -> labelOf(MatVariables.words(cell.get(row, 1)), row))
                .toList()
            : beside.map(MatVariables::words).orElse(Collections.nCopies(count, ""));
    if (labels.size() != count) {
      throw new InputException(count + " bags have " + labels.size() + " labels");
    }
    if (paired) {
      put("labels", labels);
    }
    MatCells samples = new MatCells(name, matrices, source);
    (holdsSeries() ? samples.asSeries() : samples.asBags(dropsLastColumn(samples, labels)))
        .forEach(one -> variables.put(one.name(), one));
  }

  private boolean holdsSeries() {
    return options
        .kind()
        .or(() -> options.expectedSchema().map(Schema::kind))
        .equals(Optional.of(DataKind.SERIES));
  }

  private boolean dropsLastColumn(MatCells bags, List<String> labels) {
    boolean drops =
        instanceLabels
            .or(
                () ->
                    options
                        .expectedSchema()
                        .map(model -> bags.matrices().get(0).getNumCols() == model.dimension() + 1))
            .orElseGet(() -> bags.endInLabels(labels));
    if (drops) {
      source.note(
          "last column left out as instance labels (--format mat:instance-labels=false keeps it)");
    }
    return drops;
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
