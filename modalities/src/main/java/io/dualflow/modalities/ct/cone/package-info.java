/** Cuts a cone-beam volume into slabs that fit in memory, and finds the detector rows that see each slab. */
@NullMarked
package io.dualflow.modalities.ct.cone;

import org.jspecify.annotations.NullMarked;
