/** Relaxation curves, and their distributions of times. */
@NullMarked
package io.dualflow.modalities.decay;

import org.jspecify.annotations.NullMarked;
