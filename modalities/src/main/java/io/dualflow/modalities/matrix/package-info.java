/** Data of no field, with any operator. */
@NullMarked
package io.dualflow.modalities.matrix;

import org.jspecify.annotations.NullMarked;
