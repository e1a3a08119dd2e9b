package org.shapeletmil.io.internal.hdf5;

import com.google.common.base.Throwables;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.io.internal.Binary;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.array.Bytes;
import org.shapeletmil.io.internal.array.Variable;

/** The arrays of an open HDF5 file. */
final class Hdf5Variables implements Closeable {
  private static final int DEEPEST_GROUP = 4;
  private static final int MOST_NODES = 10_000;
  private static final Pattern MATLAB_NUMBERS = Pattern.compile("double|single|logical|u?int\\d+");

  private final DataSource source;
  private final Consumer<String> warn;
  private final boolean unpack;
  private final Bytes bytes;
  private final @Nullable FileChannel channel;
  private int nodes;

  Hdf5Variables(DataSource source, boolean unpack, Consumer<String> warn) throws IOException {
    this.source = source;
    this.unpack = unpack;
    this.warn = warn;
    bytes = Bytes.of(source);
    Optional<Path> file = Bytes.fileOf(source);
    channel = file.isPresent() ? FileChannel.open(file.get()) : null;
  }

  /**
   * Returns the arrays, which can be asked for their content until this is closed.
   *
   * @param chosen whether the user has named the array of values, and so knows what the file is
   */
  List<Variable> list(boolean chosen) throws IOException {
    HdfFile file = open();
    if (file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > bytes.size()) {
      throw new EOFException();
    }
    if (!chosen) {
      refuseTables(file);
    }
    List<Variable> variables = new ArrayList<>();
    collect(file, "", 0, variables);
    return variables;
  }

  /** jHDF knows every version of the file's first block, so a failure there is damage. */
  private HdfFile open() throws IOException {
    try {
      return channel == null
          ? HdfFile.fromBytes(bytes.read(0, bytes.size()))
          : new HdfFile(channel);
    } catch (RuntimeException e) {
      throw Throwables.getRootCause(e) instanceof io.jhdf.exceptions.UnsupportedHdfException
          ? e
          : Binary.damaged("HDF5", e);
    }
  }

  /** These keep a table's labels and names where no array says what they belong to. */
  private static void refuseTables(Group root) {
    Map<String, Node> children = root.getChildren();
    if (children.keySet().containsAll(List.of("X", "obs", "var"))) {
      throw Errors.refusal(
          "this is an AnnData file",
          "convert it in Python, and read that with --kind bags and the donor as --id-column: import anndata; a = anndata.read_h5ad('FILE'); a.obs.join(a.to_df()).to_csv('out.csv', index=False)");
    }
    if (children.values().stream()
        .anyMatch(node -> node instanceof Group && node.getAttribute("pandas_type") != null)) {
      throw Errors.refusal(
          "this is a pandas frame",
          "convert it in Python: import pandas; f = pandas.read_hdf('FILE'); f.to_csv('out.csv', index=any(f.index.names))");
    }
  }

  private void collect(Group group, String prefix, int depth, List<Variable> variables) {
    for (Node node : new TreeMap<>(group.getChildren()).values()) {
      if (++nodes > MOST_NODES) {
        throw Errors.refusal(
            "the file has more than " + MOST_NODES + " arrays and groups",
            "save one file a sample");
      }
      String name = prefix + node.getName();
      if (node.isLink()) {
        variables.add(
            Variable.unusable(
                name,
                new int[0],
                "a link, which is not followed, as it can lead to other files",
                "store the array itself"));
      } else if (node instanceof DatasetBase dataset) {
        variables.add(variable(name, dataset));
      } else if (node instanceof Group && !matlabClass(node).isEmpty()) {
        variables.add(tooNewMatlab(name, new int[] {1}));
      } else if (node instanceof Group inner && !name.startsWith("#")) {
        if (depth < DEEPEST_GROUP) {
          collect(inner, name + "/", depth + 1, variables);
        } else {
          warn.accept(
              "left out the group "
                  + Errors.quote(name)
                  + ", which lies deeper than the limit of "
                  + DEEPEST_GROUP);
        }
      }
    }
  }

  private Variable variable(String name, DatasetBase dataset) {
    String matlabClass = matlabClass(dataset);
    Hdf5Array array = new Hdf5Array(dataset, bytes, !matlabClass.isEmpty());
    if (array.fortran() && dataset.getAttribute("MATLAB_empty") != null) {
      return tooNewMatlab(name, new int[] {0, 0});
    }
    if (array.fortran() && !MATLAB_NUMBERS.matcher(matlabClass).matches()) {
      return matlabClass.matches("char|cell|struct")
          ? tooNewMatlab(name, array.shape())
          : Variable.matlabObject(name, matlabClass);
    }
    return array.variable(name, () -> Attributes.packing(dataset, unpack, source::note, warn));
  }

  private static Variable tooNewMatlab(String name, int[] shape) {
    return Variable.unusable(
        name,
        shape,
        "more than a full matrix of numbers, which is all that is read of version 7.3",
        "save it with -v7");
  }

  private static String matlabClass(Node node) {
    Attribute attribute = node.getAttribute("MATLAB_class");
    return attribute == null ? "" : String.valueOf(attribute.getData());
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
    }
  }
}
