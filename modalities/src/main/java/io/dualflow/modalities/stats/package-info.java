/** Order statistics and pixel neighborhoods, which the modalities share. */
@NullMarked
package io.dualflow.modalities.stats;

import org.jspecify.annotations.NullMarked;
