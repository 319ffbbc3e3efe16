/** Loads outside plugin jars, each into a module layer of its own, and words what goes wrong with them. */
@NullMarked
package io.dualflow.app.plugins;

import org.jspecify.annotations.NullMarked;
