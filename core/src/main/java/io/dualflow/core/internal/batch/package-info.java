/** The items of a study: reading and cutting them, settling what they share, and solving them on threads. */
@NullMarked
package io.dualflow.core.internal.batch;

import org.jspecify.annotations.NullMarked;
