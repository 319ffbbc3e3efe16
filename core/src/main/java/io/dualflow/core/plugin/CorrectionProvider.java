package io.dualflow.core.plugin;

import io.dualflow.core.Correction;

/** Makes corrections. Their keys are in the table {@code [corrections.NAME]}. */
public non-sealed interface CorrectionProvider extends Provider {
    /** Makes the correction. */
    Correction create(Arguments arguments);
}
