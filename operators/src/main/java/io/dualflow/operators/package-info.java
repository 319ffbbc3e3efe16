/**
 * Typed factories for the operators that take Java objects, and the keys of a scan's geometry. The other operators are
 * made by name, through the plugins.
 */
@NullMarked
package io.dualflow.operators;

import org.jspecify.annotations.NullMarked;
