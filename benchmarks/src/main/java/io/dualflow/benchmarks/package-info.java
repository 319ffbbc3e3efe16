/** The Java side of {@code benchmarks/run}. */
@NullMarked
package io.dualflow.benchmarks;

import org.jspecify.annotations.NullMarked;
