/** Prepares a measured point spread function, or computes one from the optics. */
@NullMarked
package io.dualflow.modalities.deblur.psf;

import org.jspecify.annotations.NullMarked;
