package io.dualflow.app.cli;

import io.dualflow.core.plugin.CorrectionProvider;
import io.dualflow.core.plugin.IntegratorProvider;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Provider;
import io.dualflow.core.plugin.RegularizerProvider;
import io.dualflow.core.plugin.StoppingRuleProvider;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The kinds of provider, as the command line spells them. */
enum Kind {
    OPERATOR(OperatorProvider.class),
    REGULARIZER(RegularizerProvider.class),
    INTEGRATOR(IntegratorProvider.class),
    STOPPING_RULE(StoppingRuleProvider.class),
    MODALITY(ModalityProvider.class),
    CORRECTION(CorrectionProvider.class);

    private final Class<? extends Provider> service;

    Kind(Class<? extends Provider> service) {
        this.service = service;
    }

    Class<? extends Provider> service() {
        return service;
    }

    /** Returns all that a user can give a provider by name. */
    static List<Parameter<?>> parameters(Provider provider) {
        return provider instanceof ModalityProvider modality
                ? Stream.concat(modality.operatorParameters().stream(), modality.parameters().stream())
                        .toList()
                : provider.parameters();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
