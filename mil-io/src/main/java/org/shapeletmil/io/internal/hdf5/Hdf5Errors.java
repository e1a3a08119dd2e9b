package org.shapeletmil.io.internal.hdf5;

import com.google.common.base.Throwables;
import io.jhdf.exceptions.HdfChecksumMismatchException;
import java.util.Objects;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Binary;
import org.shapeletmil.io.internal.Errors;

/** Words the refusals of HDF5 files. Only what is surely damaged is called so. */
final class Hdf5Errors {
  /** Leaves out links and attributes other than numbers, and so all that jHDF may stumble over. */
  private static final String COPY =
      "if h5py reads it, copy its arrays in Python: import h5py; a = h5py.File('FILE'); b = h5py.File('out.h5', 'w');"
          + " a.visititems(lambda k, v: b.create_dataset(k, data=v[()]).attrs.update({n: x for n, x in v.attrs.items()"
          + " if n in ('scale_factor', 'add_offset', '_FillValue', 'missing_value')}) if isinstance(v, h5py.Dataset) else None); b.close()";

  private Hdf5Errors() {}

  static InputException unsupported(String what) {
    return Errors.refusal("the HDF5 file has an unsupported layout (" + what + ")", COPY);
  }

  /** jHDF throws the same exceptions at what it does not know as at nonsense. */
  static InputException of(RuntimeException failure) {
    if (failure instanceof InputException refusal) {
      return refusal;
    }
    Throwable root = Throwables.getRootCause(failure);
    return root instanceof HdfChecksumMismatchException
        ? Binary.damaged("HDF5", failure)
        : new InputException(
                unsupported(Objects.toString(root.getMessage(), root.getClass().getSimpleName()))
                    .problem(),
                failure)
            .withRemedy(COPY);
  }

  static InputException unwritten(String array) {
    return Errors.refusal(
        "the array " + Errors.quote(array) + " was not written to its end",
        "if the rest is meant to be its fill value, " + COPY);
  }
}
