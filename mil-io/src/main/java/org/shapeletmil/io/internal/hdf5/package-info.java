/** HDF5 files, through the optional library jHDF. */
@NullMarked
package org.shapeletmil.io.internal.hdf5;

import org.jspecify.annotations.NullMarked;
