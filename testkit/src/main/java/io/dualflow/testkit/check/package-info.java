/** The checks that the contracts and {@code dualflow check} both run. */
@NullMarked
package io.dualflow.testkit.check;

import org.jspecify.annotations.NullMarked;
