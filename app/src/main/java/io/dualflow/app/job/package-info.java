/** Runs a problem: one solve or a batch, with checkpoints, into a result folder. */
@NullMarked
package io.dualflow.app.job;

import org.jspecify.annotations.NullMarked;
