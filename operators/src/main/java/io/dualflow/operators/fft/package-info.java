/** Fast Fourier transforms of real arrays with up to three axes, in single precision. */
@NullMarked
package io.dualflow.operators.fft;

import org.jspecify.annotations.NullMarked;
