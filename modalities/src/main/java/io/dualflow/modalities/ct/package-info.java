/** Tomographic scans: the logarithm, the center of rotation, and the room that the object needs. */
@NullMarked
package io.dualflow.modalities.ct;

import org.jspecify.annotations.NullMarked;
