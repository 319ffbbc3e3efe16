/** MATLAB's MAT v5, which covers the files of {@code save -v6} and {@code -v7}. */
@NullMarked
package io.dualflow.formats.mat;

import org.jspecify.annotations.NullMarked;
