/** Turns the files of a problem into data: scans, images, decays, plain arrays and simulations. */
@NullMarked
package io.dualflow.app.source;

import org.jspecify.annotations.NullMarked;
