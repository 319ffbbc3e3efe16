/** Quadratic, sparse, entropic and total-variation regularizers. */
@NullMarked
package io.dualflow.regularizers;

import org.jspecify.annotations.NullMarked;
