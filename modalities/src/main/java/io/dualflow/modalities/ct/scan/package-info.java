/** Turns the raw frames of a scan into sinograms of line integrals. */
@NullMarked
package io.dualflow.modalities.ct.scan;

import org.jspecify.annotations.NullMarked;
