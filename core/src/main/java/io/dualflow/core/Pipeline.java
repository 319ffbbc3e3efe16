package io.dualflow.core;

import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Plugins;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An operator with a regularizer, an integrator and a stopping rule. A pipeline is immutable, and many threads can
 * solve with one at once; the operator's norm is found only once.
 *
 * <pre>{@code
 * Pipeline pipeline = Pipeline.builder(operator)
 *         .regularizer(Choice.of("l2-tv").with("lower", 0))
 *         .build();
 * Result result = pipeline.solve(Data.of(y).withNoise(0.01));
 * }</pre>
 */
public final class Pipeline {
    private final Recipe recipe;
    private final Groundwork groundwork;

    private Pipeline(Recipe recipe, Groundwork groundwork) {
        this.recipe = recipe;
        this.groundwork = groundwork;
    }

    /** Starts a pipeline. Whatever is not chosen gets the default that the app would use. */
    public static Builder builder(Operator operator) {
        return new Builder(operator);
    }

    /**
     * Returns this pipeline with another regularizer, keeping what is known of the operator. Pass one run's
     * {@link Run#settings} to give many data sets the same β.
     */
    public Pipeline withRegularizer(Choice choice) {
        return new Pipeline(recipe.with(new Recipe.Named<>(choice)), groundwork);
    }

    /** Runs to the end. Interrupting the thread ends the run as {@link Outcome#INTERRUPTED}. */
    public Result solve(Data data) {
        return start(data).finish();
    }

    /** Sets a run up, to be watched, stepped, cancelled or saved. */
    public Run start(Data data) {
        return resume(data, Map.of());
    }

    /** Carries on from what {@link Run#save} gave for the same problem and data, and takes those arrays over. */
    public Run resume(Data data, Map<String, double[]> saved) {
        RunState state = RunState.restore(saved);
        Recipe suited = recipe.suitedTo(data);
        return new Run(new Setup(suited, groundwork, data, state), suited, state);
    }

    /** Collects the choices. Each part is a {@link Choice} of a provider, or an object of your own. */
    public static final class Builder {
        private final Operator operator;
        private @Nullable Plugins plugins;
        private Recipe.@Nullable Part<Regularizer> regularizer;
        private Recipe.@Nullable Part<Integrator> integrator;
        private Recipe.@Nullable Part<StoppingRule> rule;
        private @Nullable Boolean precondition;
        private long maxEvaluations = 2_000_000;
        private double maxSeconds = Double.POSITIVE_INFINITY;
        private boolean checkAdjoint = true;

        private Builder(Operator operator) {
            this.operator = operator;
        }

        /** Looks names up here, in place of {@link Plugins#load}. */
        public Builder plugins(Plugins providers) {
            plugins = providers;
            return this;
        }

        /** Chooses the regularizer. The default is the operator's usual one. */
        public Builder regularizer(Choice choice) {
            regularizer = new Recipe.Named<>(choice);
            return this;
        }

        /** Uses this regularizer, which must be defined on the operator's domain. */
        public Builder regularizer(Regularizer instance) {
            regularizer = new Recipe.Given<>(instance);
            return this;
        }

        /** Chooses the integrator. The default is {@code rkc}, or the operator's usual one: see {@link #precondition}. */
        public Builder integrator(Choice choice) {
            integrator = new Recipe.Named<>(choice);
            return this;
        }

        /** Uses this integrator. */
        public Builder integrator(Integrator instance) {
            integrator = new Recipe.Given<>(instance);
            return this;
        }

        /** Chooses the rule. The default is {@code discrepancy} if the data have a noise level, else {@code auto}. */
        public Builder stop(Choice choice) {
            rule = new Recipe.Named<>(choice);
            return this;
        }

        /** Uses this rule. */
        public Builder stop(StoppingRule instance) {
            rule = new Recipe.Given<>(instance);
            return this;
        }

        /**
         * Turns the operator's preconditioner on or off. It is on if there is one, no integrator is chosen, the
         * regularizer is the operator's usual one, and the data do not
         * {@linkplain Operator#prefersPlainFlow call for the plain flow}.
         */
        public Builder precondition(boolean on) {
            precondition = on;
            return this;
        }

        /** Ends the run after the step in which so many applications of {@code A} are reached; 2,000,000 by default. */
        public Builder maxEvaluations(long evaluations) {
            maxEvaluations = evaluations;
            return this;
        }

        /** Ends the run after the step in which so much time has passed. */
        public Builder maxSeconds(double seconds) {
            maxSeconds = seconds;
            return this;
        }

        /** Turns off the test of the adjoint, for an operator whose adjoint is approximate on purpose. */
        public Builder checkAdjoint(boolean on) {
            checkAdjoint = on;
            return this;
        }

        /**
         * Returns the pipeline.
         *
         * @throws InputException for an unknown name or key, or a value out of range
         */
        public Pipeline build() {
            Optional<Operator> preconditioner = Objects.requireNonNullElse(precondition, integrator == null)
                    ? operator.preconditioner()
                    : Optional.empty();
            if (Boolean.TRUE.equals(precondition) && preconditioner.isEmpty()) {
                throw new InputException(
                        "precondition is on, but this operator offers no preconditioner. Turn it off.");
            }
            return new Pipeline(
                    new Recipe(
                            operator,
                            preconditioner,
                            integrator == null && !Boolean.TRUE.equals(precondition),
                            plugins == null ? Plugins.load() : plugins,
                            regularizer == null ? new Recipe.Named<>(operator.usualRegularizer()) : regularizer,
                            integrator == null ? new Recipe.Named<>(operator.usualIntegrator()) : integrator,
                            Optional.ofNullable(rule),
                            maxEvaluations,
                            maxSeconds,
                            checkAdjoint),
                    new Groundwork());
        }
    }
}
