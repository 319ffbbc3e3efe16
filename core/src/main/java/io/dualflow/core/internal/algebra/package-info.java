/** Operators that are made of other operators, and estimates that take only products with an operator. */
@NullMarked
package io.dualflow.core.internal.algebra;

import org.jspecify.annotations.NullMarked;
