/** The page of pictures in each result folder. */
@NullMarked
package io.dualflow.app.report;

import org.jspecify.annotations.NullMarked;
