/** One ordinary run: the paper's equation, its steps, and the loop that asks the stopping rule. */
@NullMarked
package io.dualflow.core.internal.flow;

import org.jspecify.annotations.NullMarked;
