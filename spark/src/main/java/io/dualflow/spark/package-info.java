/** Runs the items of a batch on Apache Spark, with the same solver as one machine uses. */
@NullMarked
package io.dualflow.spark;

import org.jspecify.annotations.NullMarked;
