/** Projectors with exact line lengths. */
@NullMarked
package io.dualflow.operators.tomography;

import org.jspecify.annotations.NullMarked;
