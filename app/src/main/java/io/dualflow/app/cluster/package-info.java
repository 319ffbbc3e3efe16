/** All that a module needs to run batches on other machines. */
@NullMarked
package io.dualflow.app.cluster;

import org.jspecify.annotations.NullMarked;
