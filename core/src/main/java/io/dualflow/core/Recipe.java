package io.dualflow.core;

import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.IntegratorProvider;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.Provider;
import io.dualflow.core.plugin.RegularizerProvider;
import io.dualflow.core.plugin.StoppingRuleProvider;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** What a pipeline was built from. Mistakes in it are reported here, before any work is done. */
record Recipe(
        Operator operator,
        Optional<Operator> preconditioner,
        boolean mayGoPlain,
        Plugins plugins,
        Part<Regularizer> regularizer,
        Part<Integrator> integrator,
        Optional<Part<StoppingRule>> rule,
        long maxEvaluations,
        double maxSeconds,
        boolean checkAdjoint) {

    Recipe {
        check(plugins, RegularizerProvider.class, regularizer);
        check(plugins, IntegratorProvider.class, integrator);
        rule.ifPresent(part -> check(plugins, StoppingRuleProvider.class, part));
    }

    Recipe with(Part<Regularizer> other) {
        return new Recipe(
                operator,
                preconditioner,
                mayGoPlain,
                plugins,
                other,
                integrator,
                rule,
                maxEvaluations,
                maxSeconds,
                checkAdjoint);
    }

    /** Returns the plain flow if the user left the choice open, and the fast way could cost accuracy. */
    Recipe suitedTo(Data data) {
        if (!mayGoPlain || data.values().length != operator.range().size()) {
            return this;
        }
        boolean usual = regularizer instanceof Named<?> named
                && named.choice().name().equals(operator.usualRegularizer().name());
        if (usual && !operator.prefersPlainFlow(data.values())) {
            return this;
        }
        Part<Integrator> plain = new Named<>(Choice.of("rkc"));
        return new Recipe(
                operator,
                Optional.empty(),
                false,
                plugins,
                regularizer,
                plain,
                rule,
                maxEvaluations,
                maxSeconds,
                checkAdjoint);
    }

    /** A part is made anew for each run, since its defaults may depend on the data. */
    sealed interface Part<T> {
        /** Makes the part, and reports the settings that it ended up with. */
        <P extends Provider> T make(
                Plugins plugins, Class<P> kind, BiFunction<P, Arguments, T> factory, Consumer<Choice> settings);
    }

    record Named<T>(Choice choice) implements Part<T> {
        @Override
        public <P extends Provider> T make(
                Plugins plugins, Class<P> kind, BiFunction<P, Arguments, T> factory, Consumer<Choice> settings) {
            P provider = plugins.get(kind, choice.name());
            Arguments arguments = Arguments.of(provider, choice.values());
            T part = factory.apply(provider, arguments);
            settings.accept(new Choice(choice.name(), arguments.values()));
            return part;
        }
    }

    record Given<T>(T instance) implements Part<T> {
        @Override
        public <P extends Provider> T make(
                Plugins plugins, Class<P> kind, BiFunction<P, Arguments, T> factory, Consumer<Choice> settings) {
            return instance;
        }
    }

    private static void check(Plugins plugins, Class<? extends Provider> kind, Part<?> part) {
        if (part instanceof Named<?> named) {
            Arguments.of(
                    plugins.get(kind, named.choice().name()), named.choice().values());
        }
    }
}
