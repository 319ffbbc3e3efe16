/** From what the user, the modality and the operator say, to the parts of a run. */
@NullMarked
package io.dualflow.core.internal.config;

import org.jspecify.annotations.NullMarked;
