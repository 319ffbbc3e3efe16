/**
 * Arrays, tables and scans to and from files. Start at {@link io.dualflow.formats.Formats}, or at {@link
 * io.dualflow.formats.Inputs} to give a file to a study.
 */
@NullMarked
package io.dualflow.formats;

import org.jspecify.annotations.NullMarked;
