/** FITS images. */
@NullMarked
package io.dualflow.formats.fits;

import org.jspecify.annotations.NullMarked;
