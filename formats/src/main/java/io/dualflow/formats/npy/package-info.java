/** NumPy's NPY and NPZ, and SciPy's sparse NPZ. */
@NullMarked
package io.dualflow.formats.npy;

import org.jspecify.annotations.NullMarked;
