/** Operators that store their entries. */
@NullMarked
package io.dualflow.operators.matrix;

import org.jspecify.annotations.NullMarked;
