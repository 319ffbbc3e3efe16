/** Everything above the loop: choosing a regularizer and a time on held-out samples, budgets and progress. */
@NullMarked
package io.dualflow.core.internal.validation;

import org.jspecify.annotations.NullMarked;
