/** The arrays and numbers that a run keeps, which are what a checkpoint holds. */
@NullMarked
package io.dualflow.core.internal.state;

import org.jspecify.annotations.NullMarked;
