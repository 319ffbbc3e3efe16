/** Problems as tables of keys, from a file or from flags. */
@NullMarked
package io.dualflow.app.problem;

import org.jspecify.annotations.NullMarked;
