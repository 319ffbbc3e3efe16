/** Operators on regular grids that projectors and convolution share. */
@NullMarked
package io.dualflow.operators.grid;

import org.jspecify.annotations.NullMarked;
