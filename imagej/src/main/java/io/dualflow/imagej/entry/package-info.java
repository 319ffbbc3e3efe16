/** The one class that ImageJ itself loads. */
@NullMarked
package io.dualflow.imagej.entry;

import org.jspecify.annotations.NullMarked;
