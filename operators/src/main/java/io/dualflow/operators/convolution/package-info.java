/** Convolution by FFT. */
@NullMarked
package io.dualflow.operators.convolution;

import org.jspecify.annotations.NullMarked;
