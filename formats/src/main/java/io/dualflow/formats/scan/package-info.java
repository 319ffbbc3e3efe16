/** Finds the projections, flats, darks and angles among a file's arrays. */
@NullMarked
package io.dualflow.formats.scan;

import org.jspecify.annotations.NullMarked;
