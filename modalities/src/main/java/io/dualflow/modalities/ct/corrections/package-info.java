/** Corrects a sinogram for zingers, ring artifacts and a drifting beam. */
@NullMarked
package io.dualflow.modalities.ct.corrections;

import org.jspecify.annotations.NullMarked;
