package org.shapeletmil.api.data;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;

/**
 * A non-empty set of feature vectors, dense or sparse. NaN marks a missing value. Two dense bags,
 * or two sparse ones, are equal if their values are, however they are stored and whatever their
 * coordinates.
 */
public final class Bag implements Sample {
  /**
   * Fetches the instances of a lazy bag. It is called from any thread, from several at once, and
   * must give the same values every time.
   *
   * @param <A> {@code float[]} or {@code double[]}
   */
  @FunctionalInterface
  public interface Loader<A> {
    /**
     * Writes instances one after another at the start of {@code target}.
     *
     * @param instances at least one, in rising order and often adjacent; not to be changed
     * @throws IOException which reaches the bag's user as an {@link InputException}
     */
    void read(int[] instances, A target) throws IOException;

    /** Returns what errors call the source, such as a file's name. */
    default String name() {
      return "a lazy bag";
    }
  }

  private final Rows rows;
  private final @Nullable Bag coordinates;
  private volatile @Nullable Bag sparseForm;

  private Bag(Rows rows, @Nullable Bag coordinates) {
    this.rows = rows;
    this.coordinates = coordinates;
  }

  private static void checkShape(int size, int dimension) {
    if (size < 1 || dimension < 1) {
      throw new InputException(size < 1 ? "the bag is empty" : "the bag has no features");
    }
  }

  /** Returns a dense bag of a copy of the instances. */
  public static Bag of(double[]... instances) {
    int dimension = instances.length == 0 ? 0 : instances[0].length;
    checkShape(instances.length, dimension);
    return new Bag(
        new DoubleRows(DoubleRows.checkedCopy(instances, i -> dimension), dimension), null);
  }

  /**
   * Returns a dense bag that keeps the given array, with no copy.
   *
   * @param rows the instances one after another; not to be changed afterwards
   */
  public static Bag ofFloats(float[] rows, int dimension) {
    checkShape(rows.length, dimension);
    if (rows.length % dimension != 0) {
      throw new InputException(
          rows.length + " values are not whole instances of " + dimension + " features");
    }
    int infinity = FloatRows.firstInfinity(rows, rows.length);
    if (infinity >= 0) {
      throw Rows.infinite(infinity / dimension);
    }
    return new Bag(new FloatRows(rows, dimension), null);
  }

  /**
   * Returns a dense bag that holds no values, and asks the loader whenever it needs some. Any
   * method that reads values throws an {@link InputException} if the loader fails or gives an
   * infinity.
   */
  public static Bag lazy(int size, int dimension, Loader<float[]> loader) {
    checkShape(size, dimension);
    return new Bag(LazyRows.ofFloats(size, dimension, loader), null);
  }

  /** Returns a {@linkplain #lazy lazy} bag in double precision. */
  public static Bag lazyDoubles(int size, int dimension, Loader<double[]> loader) {
    checkShape(size, dimension);
    return new Bag(LazyRows.ofDoubles(size, dimension, loader), null);
  }

  /**
   * Returns a sparse bag of a copy of the instances. Features that are not listed are 0.
   *
   * @param indices for each instance, its features in rising order, counted from 0
   * @param values for each instance, the values of those features
   */
  public static Bag sparse(int dimension, int[][] indices, double[][] values) {
    Rows rows = SparseRows.checkedCopy(dimension, indices, values);
    checkShape(rows.size(), dimension);
    return new Bag(rows, null);
  }

  @Override
  public DataKind kind() {
    return DataKind.BAGS;
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public int dimension() {
    return rows.dimension();
  }

  /** Returns whether only listed features are stored. */
  public boolean isSparse() {
    return rows instanceof SparseRows;
  }

  /** Returns whether the values are fetched when they are needed, and take no heap until then. */
  public boolean isLazy() {
    return rows instanceof LazyRows;
  }

  /** Returns whether the values are stored as floats, so {@link #copyInstances} loses nothing. */
  public boolean isSinglePrecision() {
    return rows.isSinglePrecision();
  }

  /** Returns the stored features of an instance: all of them if the bag is dense. */
  public int[] indices(int instance) {
    return rows.indices(instance);
  }

  /** Returns the values of the features that {@link #indices} lists. */
  public double[] values(int instance) {
    return rows.values(Objects.checkIndex(instance, size()));
  }

  /** Returns all features of an instance. */
  public double[] instance(int instance) {
    return rows instanceof SparseRows sparse ? sparse.dense(instance) : values(instance);
  }

  /**
   * Writes all features of the instances {@code from} up to {@code to}, one instance after another,
   * at the start of {@code target}. Doubles are cast to floats.
   */
  public void copyInstances(int from, int to, float[] target) {
    Objects.checkFromToIndex(from, to, size());
    checkArgument((long) (to - from) * dimension() <= target.length, "the target is too short");
    if (from < to) {
      rows.copy(from, to, target);
    }
  }

  /**
   * Returns a bag of some instances, in memory, in the same precision and without coordinates.
   *
   * @param instances at least one, in rising order
   */
  public Bag select(int... instances) {
    checkShape(instances.length, dimension());
    for (int i = 0; i < instances.length; i++) {
      Objects.checkIndex(instances[i], size());
      checkArgument(i == 0 || instances[i] > instances[i - 1], "the instances must rise");
    }
    boolean whole = instances.length == size() && !isLazy();
    return new Bag(whole ? rows : rows.select(instances), null);
  }

  /**
   * Returns this bag with its non-zero values alone stored, and without coordinates. Unless the bag
   * is lazy, the result is kept for the next call.
   */
  public Bag toSparse() {
    Bag sparse = sparseForm;
    if (sparse == null) {
      sparse = new Bag(isSparse() ? rows : SparseRows.nonZerosOf(rows), null);
      sparseForm = isLazy() ? null : sparse;
    }
    return sparse;
  }

  /** Returns the bag that holds just one of the instances. */
  public Bag only(int instance) {
    return select(instance);
  }

  /**
   * Returns where the instances lie, such as the x and y of each patch of a slide: a bag with one
   * row for each instance and one feature for each axis. Models do not use them.
   */
  public Optional<Bag> coordinates() {
    return Optional.ofNullable(coordinates);
  }

  /** Returns this bag with {@link #coordinates}, which may be lazy. Values are shared. */
  public Bag withCoordinates(Bag coordinates) {
    if (coordinates.size() != size()) {
      throw new InputException(size() + " instances but " + coordinates.size() + " coordinates");
    }
    return new Bag(rows, coordinates);
  }

  /** Returns the bag whose feature j is feature {@code sourceOf[j]} of this one. */
  Bag withFeatures(int[] sourceOf) {
    return new Bag(rows.columns(sourceOf), coordinates);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bag bag
        && size() == bag.size()
        && dimension() == bag.dimension()
        && isSparse() == bag.isSparse()
        && (this == bag || IntStream.range(0, size()).allMatch(i -> hasSameInstance(bag, i)));
  }

  private boolean hasSameInstance(Bag other, int instance) {
    return Arrays.equals(values(instance), other.values(instance))
        && (!isSparse() || Arrays.equals(indices(instance), other.indices(instance)));
  }

  @Override
  public int hashCode() {
    int hash = 1;
    for (int i = 0; i < size(); i++) {
      hash = 31 * hash + Arrays.hashCode(values(i));
    }
    return hash;
  }

  @Override
  public String toString() {
    return "Bag[" + size() + " x " + dimension() + "]";
  }
}
