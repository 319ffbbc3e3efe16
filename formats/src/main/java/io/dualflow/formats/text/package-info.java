/** Text tables and Matrix Market. */
@NullMarked
package io.dualflow.formats.text;

import org.jspecify.annotations.NullMarked;
