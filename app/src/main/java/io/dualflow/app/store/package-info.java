/** The result folder and what is saved in it. */
@NullMarked
package io.dualflow.app.store;

import org.jspecify.annotations.NullMarked;
