/** Hands a problem's file to its modality, or simulates its data. */
@NullMarked
package io.dualflow.app.source;

import org.jspecify.annotations.NullMarked;
