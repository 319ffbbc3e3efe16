/** Blurred curves, images and volumes. */
@NullMarked
package io.dualflow.modalities.deblur;

import org.jspecify.annotations.NullMarked;
