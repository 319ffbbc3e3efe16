/** What is known of the samples, and how the flow compares {@code A x} with them. */
@NullMarked
package io.dualflow.core.internal.data;

import org.jspecify.annotations.NullMarked;
