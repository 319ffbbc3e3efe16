/** The problem, the four SPIs and the {@code Pipeline} that runs them. */
@NullMarked
package io.dualflow.core;

import org.jspecify.annotations.NullMarked;
