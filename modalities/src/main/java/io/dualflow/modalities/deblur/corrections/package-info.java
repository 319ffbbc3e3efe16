/** Corrects an image for the camera's hot pixels, saturation and photon noise. */
@NullMarked
package io.dualflow.modalities.deblur.corrections;

import org.jspecify.annotations.NullMarked;
