package io.dualflow.core;

import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.Provider;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** The parts of a run, once {@link Defaults} has chosen them. */
record Recipe(
        Operator operator,
        Optional<Operator> preconditioner,
        Plugins plugins,
        Part<Regularizer> regularizer,
        Part<Integrator> integrator,
        Part<StoppingRule> rule,
        Limits limits) {
    Recipe with(Choice otherRegularizer) {
        return new Recipe(operator, preconditioner, plugins, new Named<>(otherRegularizer), integrator, rule, limits);
    }

    Recipe with(Operator other) {
        return new Recipe(
                other,
                preconditioner.flatMap(any -> other.preconditioner()),
                plugins,
                regularizer,
                integrator,
                rule,
                limits);
    }

    Recipe with(Limits others) {
        return new Recipe(operator, preconditioner, plugins, regularizer, integrator, rule, others);
    }

    Run start(Groundwork groundwork, Data data, Map<String, double[]> saved) {
        return start(groundwork, new Groundwork(), data, saved);
    }

    Run start(Groundwork ofTheOperator, Groundwork ofTheData, Data data, Map<String, double[]> saved) {
        RunState state = RunState.restore(saved);
        return new Run(new Setup(this, ofTheOperator, ofTheData, data, state), this, state);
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
