/** The writers. */
@NullMarked
package io.dualflow.formats.write;

import org.jspecify.annotations.NullMarked;
