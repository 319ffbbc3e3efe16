package io.dualflow.core.internal.config;

import io.dualflow.core.Integrator;
import io.dualflow.core.Operator;
import io.dualflow.core.Regularizer;
import io.dualflow.core.StoppingRule;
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
import java.util.function.DoubleSupplier;

/** The parts of a run, once {@link Defaults} has chosen them. */
public record SolverSpec(
        Operator operator,
        Optional<Operator> preconditioner,
        Plugins plugins,
        Part<Regularizer> regularizer,
        Part<Integrator> integrator,
        Part<StoppingRule> rule,
        Limits limits) {
    public SolverSpec with(Choice otherRegularizer) {
        return new SolverSpec(
                operator, preconditioner, plugins, new Named<>(otherRegularizer), integrator, rule, limits);
    }

    public SolverSpec with(Operator other) {
        return new SolverSpec(
                other,
                preconditioner.flatMap(any -> other.preconditioner()),
                plugins,
                regularizer,
                integrator,
                rule,
                limits);
    }

    public Regularizer makeRegularizer(DoubleSupplier solutionScale, Consumer<Choice> settings) {
        return regularizer.make(
                plugins,
                RegularizerProvider.class,
                (provider, arguments) -> provider.create(arguments, operator.domain(), solutionScale),
                settings);
    }

    public Integrator makeIntegrator(double lipschitz, Consumer<Choice> settings) {
        return integrator.make(
                plugins,
                IntegratorProvider.class,
                (provider, arguments) -> provider.create(arguments, lipschitz),
                settings);
    }

    public StoppingRule makeRule(double lipschitz, Consumer<Choice> settings) {
        return rule.make(
                plugins,
                StoppingRuleProvider.class,
                (provider, arguments) -> provider.create(arguments, lipschitz),
                settings);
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
}
