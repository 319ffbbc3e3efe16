/** Regularizers that sum a function of each value: the squared norm, the elastic net and entropy. */
@NullMarked
package io.dualflow.regularizers.pointwise;

import org.jspecify.annotations.NullMarked;
