/** Finds the times and the signals of decays in a table or in a stack of images. */
@NullMarked
package io.dualflow.modalities.decay.input;

import org.jspecify.annotations.NullMarked;
