/** Total variation, plain and in Huber's form, on curves, images and volumes. */
@NullMarked
package io.dualflow.regularizers.tv;

import org.jspecify.annotations.NullMarked;
