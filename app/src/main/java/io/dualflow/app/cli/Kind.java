package io.dualflow.app.cli;

import io.dualflow.core.plugin.IntegratorProvider;
import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.core.plugin.Provider;
import io.dualflow.core.plugin.RegularizerProvider;
import io.dualflow.core.plugin.StoppingRuleProvider;
import java.util.Locale;

/** The kinds of provider, as the command line spells them. */
enum Kind {
    OPERATOR(OperatorProvider.class),
    REGULARIZER(RegularizerProvider.class),
    INTEGRATOR(IntegratorProvider.class),
    STOPPING_RULE(StoppingRuleProvider.class);

    private final Class<? extends Provider> service;

    Kind(Class<? extends Provider> service) {
        this.service = service;
    }

    Class<? extends Provider> service() {
        return service;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
