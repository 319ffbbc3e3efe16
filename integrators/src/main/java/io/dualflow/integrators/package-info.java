/** Runge–Kutta, Chebyshev and momentum methods. */
@NullMarked
package io.dualflow.integrators;

import org.jspecify.annotations.NullMarked;
