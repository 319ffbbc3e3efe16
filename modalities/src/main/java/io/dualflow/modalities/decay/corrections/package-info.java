/** Corrects a decay for a lost sign and for bad echoes, by fitting a few exponentials to it. */
@NullMarked
package io.dualflow.modalities.decay.corrections;

import org.jspecify.annotations.NullMarked;
