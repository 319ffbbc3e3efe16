/** What the readers share: element types, layouts, and the catalog of a file's arrays. */
@NullMarked
package io.dualflow.formats.array;

import org.jspecify.annotations.NullMarked;
