/** The geometry of a scan: what the user and the file give, and what is estimated from the data. */
@NullMarked
package io.dualflow.modalities.ct.geometry;

import org.jspecify.annotations.NullMarked;
