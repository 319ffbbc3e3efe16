/** HDF5, and the MAT v7.3 files that are built on it. */
@NullMarked
package io.dualflow.formats.hdf5;

import org.jspecify.annotations.NullMarked;
