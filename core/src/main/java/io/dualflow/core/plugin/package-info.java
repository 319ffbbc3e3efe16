/** Providers that {@code ServiceLoader} finds, their declared parameters, and lookup by name. */
@NullMarked
package io.dualflow.core.plugin;

import org.jspecify.annotations.NullMarked;
