/** The commands. Those that solve only compose a problem, and hand it to the same job. */
@NullMarked
package io.dualflow.app.cli;

import org.jspecify.annotations.NullMarked;
