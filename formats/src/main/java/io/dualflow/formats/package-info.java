/** Arrays, tables and scans to and from files. Start at {@link io.dualflow.formats.Formats}. */
@NullMarked
package io.dualflow.formats;

import org.jspecify.annotations.NullMarked;
