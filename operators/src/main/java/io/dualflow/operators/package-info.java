/** Typed factories for the operators that take Java objects. The others are made by name, through the plugins. */
@NullMarked
package io.dualflow.operators;

import org.jspecify.annotations.NullMarked;
