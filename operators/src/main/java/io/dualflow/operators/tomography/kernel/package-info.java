/** The projectors' inner loops, in plain Java and with vectors, and the memory layouts that those loops need. */
@NullMarked
package io.dualflow.operators.tomography.kernel;

import org.jspecify.annotations.NullMarked;
