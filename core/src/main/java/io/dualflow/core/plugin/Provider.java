package io.dualflow.core.plugin;

import java.util.List;

/** A named plugin with declared parameters. Providers are immutable, and cheap to make: do the work in create. */
public sealed interface Provider
        permits OperatorProvider,
                RegularizerProvider,
                IntegratorProvider,
                StoppingRuleProvider,
                ModalityProvider,
                CorrectionProvider {

    /** Returns the name that users write as {@code type}, in lower case with hyphens. */
    String name();

    /** Returns one line that says what it is. */
    String description();

    /** Returns the parameters. They drive validation, error messages and the help. */
    default List<Parameter<?>> parameters() {
        return List.of();
    }

    /** Returns the oldest version of the SPI that this provider works with. */
    default int spiVersion() {
        return 1;
    }
}
