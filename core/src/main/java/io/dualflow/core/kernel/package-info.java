/** What a plugin needs to make its hot loops fast: the shared threads, and whether to use the Vector API. */
@NullMarked
package io.dualflow.core.kernel;

import org.jspecify.annotations.NullMarked;
