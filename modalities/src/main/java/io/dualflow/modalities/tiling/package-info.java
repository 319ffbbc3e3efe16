/** Cuts arrays into boxes that overlap, and joins them. */
@NullMarked
package io.dualflow.modalities.tiling;

import org.jspecify.annotations.NullMarked;
