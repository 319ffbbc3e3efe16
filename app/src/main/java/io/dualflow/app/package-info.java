/** The app as a Guice module, and its entry point. */
@NullMarked
package io.dualflow.app;

import org.jspecify.annotations.NullMarked;
