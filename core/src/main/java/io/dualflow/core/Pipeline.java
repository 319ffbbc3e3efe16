package io.dualflow.core;

import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Plugins;
import java.util.List;
import java.util.Map;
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
    private final Defaults defaults;
    private final Settings settings;
    private final Groundwork groundwork;

    private Pipeline(Defaults defaults, Settings settings, Groundwork groundwork) {
        defaults.check(settings.asGiven(settings.plugins()));
        this.defaults = defaults;
        this.settings = settings;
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
        Settings others = settings.asGiven(settings.plugins());
        others.regularizer().set(choice);
        Defaults.Own own = new Defaults.Own(
                null, defaults.own().integrator(), defaults.own().rule());
        return new Pipeline(
                new Defaults(defaults.operator(), defaults.preconditioner(), own, defaults.limits()),
                others,
                groundwork);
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
        return defaults.settle(settings.asGiven(settings.plugins()), data).start(groundwork, data, saved);
    }

    /** Collects the choices. Each part is a {@link Choice} of a provider, or an object of your own. */
    public static final class Builder {
        private final Operator operator;
        private final Settings settings = Settings.of(Plugins.of(List.of()));
        private @Nullable Plugins plugins;
        private @Nullable Regularizer regularizer;
        private @Nullable Integrator integrator;
        private @Nullable StoppingRule rule;
        private long maxEvaluations = Limits.USUAL.evaluations();
        private double maxSeconds = Limits.USUAL.seconds();
        private boolean checkAdjoint = Limits.USUAL.checkAdjoint();

        private Builder(Operator operator) {
            this.operator = operator;
        }

        /** Looks names up here, in place of {@link Plugins#load}. */
        public Builder plugins(Plugins providers) {
            plugins = providers;
            return this;
        }

        /** Chooses the regularizer. The default is the operator's usual one, whose values hold too if it is named. */
        public Builder regularizer(Choice choice) {
            settings.regularizer().set(choice);
            regularizer = null;
            return this;
        }

        /** Uses this regularizer, which must be defined on the operator's domain. */
        public Builder regularizer(Regularizer instance) {
            regularizer = instance;
            return this;
        }

        /** Chooses the integrator. The default is {@code rkc}, or the operator's usual one: see {@link #precondition}. */
        public Builder integrator(Choice choice) {
            settings.integrator().set(choice);
            integrator = null;
            return this;
        }

        /** Uses this integrator. */
        public Builder integrator(Integrator instance) {
            integrator = instance;
            return this;
        }

        /** Chooses the rule. The default is {@code discrepancy} if the data have a noise level, else {@code auto}. */
        public Builder stop(Choice choice) {
            settings.stop().set(choice);
            rule = null;
            return this;
        }

        /** Uses this rule. */
        public Builder stop(StoppingRule instance) {
            rule = instance;
            return this;
        }

        /**
         * Turns the operator's preconditioner on or off. It is on if there is one, no integrator is chosen, the
         * regularizer is the operator's usual one or removes noise, and the data do not
         * {@linkplain Operator#prefersPlainFlow call for the plain flow}.
         */
        public Builder precondition(boolean on) {
            settings.section("flow").set(Defaults.PRECONDITION.name(), on);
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
            Settings given = settings.asGiven(plugins == null ? Plugins.load() : plugins);
            Defaults.Own own = new Defaults.Own(regularizer, integrator, rule);
            Limits limits = new Limits(maxEvaluations, maxSeconds, checkAdjoint);
            return new Pipeline(Defaults.of(operator, given, own, limits), given, new Groundwork());
        }
    }
}
