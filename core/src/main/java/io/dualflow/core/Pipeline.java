package io.dualflow.core;

import io.dualflow.core.internal.config.Candidate;
import io.dualflow.core.internal.config.Candidates;
import io.dualflow.core.internal.config.Defaults;
import io.dualflow.core.internal.config.Limits;
import io.dualflow.core.internal.config.SettingsTables;
import io.dualflow.core.internal.data.Observations;
import io.dualflow.core.internal.flow.NormCache;
import io.dualflow.core.internal.flow.Solver;
import io.dualflow.core.internal.state.StateTree;
import io.dualflow.core.internal.validation.CandidateSolvers;
import io.dualflow.core.internal.validation.Plan;
import io.dualflow.core.internal.validation.Sample;
import io.dualflow.core.internal.validation.Solve;
import io.dualflow.core.internal.validation.Validator;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Plugins;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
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
    private final SettingsTables settings;
    private final List<Candidate> candidates;
    private final NormCache ofOperator;

    private Pipeline(Defaults defaults, SettingsTables settings, List<Candidate> candidates, NormCache ofOperator) {
        defaults.check(settings.copy(), candidates.isEmpty());
        this.defaults = defaults;
        this.settings = settings;
        this.candidates = candidates;
        this.ofOperator = ofOperator;
    }

    /** Starts a pipeline. Whatever is not chosen gets the default that the app would use. */
    public static Builder builder(Operator operator) {
        return new Builder(operator);
    }

    /**
     * Returns this pipeline with another regularizer, in place of any candidates, keeping what is known of the
     * operator. Pass one run's {@link Run#settings} to give many data sets the same β.
     */
    public Pipeline withRegularizer(Choice choice) {
        SettingsTables others = settings.copy();
        others.regularizer().set(choice);
        Defaults.Own own = defaults.own().with(null);
        return new Pipeline(
                new Defaults(defaults.operator(), defaults.preconditioner(), own, defaults.limits()),
                others,
                List.of(),
                ofOperator);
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
        Observations seen = data.observations();
        StateTree state = RunState.restore(saved).tree();
        CandidateSolvers solvers = new CandidateSolvers(
                settings, defaults.own(), defaults.limits(), Run.FRONTS, Sample.whole(seen), ofOperator);
        Optional<Validator> validator = candidates.size() < 2
                ? Optional.empty()
                : Validator.begin(candidates, solvers::of, Sample.whole(seen), true, state.newRoot());
        Supplier<Solver> solver = () -> validator
                .map(Validator::leader)
                .or(() -> candidates.stream().findFirst())
                .map(solvers::of)
                .orElseGet(() ->
                        new Solver(defaults.settle(settings.copy(), seen), Run.FRONTS, ofOperator, new NormCache()));
        Plan.Summary summary =
                (solution, spread) -> validator.map(Validator::findings).orElse(Findings.NONE);
        return new Run(new Solve(new Plan(seen, defaults.limits(), validator, solver, 1, true, summary), state));
    }

    /** Collects the choices. Each part is a {@link Choice} of a provider, or an object of your own. */
    public static final class Builder {
        private final Operator operator;
        private final SettingsTables settings = new SettingsTables(Plugins.of(List.of()), false);
        private final List<Candidate> candidates = new ArrayList<>();
        private @Nullable Plugins plugins;
        private @Nullable Regularizer regularizer;
        private @Nullable Integrator integrator;
        private @Nullable StoppingRule rule;
        private long maxEvaluations = Limits.DEFAULT.evaluations();
        private double maxSeconds = Limits.DEFAULT.seconds();
        private boolean checkAdjoint = Limits.DEFAULT.checkAdjoint();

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
            candidates.clear();
            return this;
        }

        /** Uses this regularizer, which must be defined on the operator's domain. */
        public Builder regularizer(Regularizer instance) {
            regularizer = instance;
            candidates.clear();
            return this;
        }

        /**
         * Adds regularizers for held-out samples to choose among, in place of a single one. Each is run without those
         * samples, and the one that predicts them best then solves for all. Put the likeliest first, since it wins a
         * tie. Data that {@linkplain Data#withHeldOut mark no samples} have one in eight held out at random.
         */
        public Builder candidates(Choice... choices) {
            return candidates(List.of(choices));
        }

        /** Does as {@link #candidates(Choice...)}. */
        public Builder candidates(List<Choice> choices) {
            choices.forEach(choice -> add(Candidate.of(choice)));
            return this;
        }

        /**
         * Adds a regularizer of your own to the {@link #candidates(Choice...) candidates}, under a name for the result.
         */
        public Builder candidate(String name, Regularizer instance) {
            add(Candidate.of(name, instance));
            return this;
        }

        private void add(Candidate candidate) {
            if (candidates.stream().anyMatch(other -> other.name().equals(candidate.name()))) {
                throw new InputException(
                        "There are two candidates called '" + candidate.name() + "'. Leave one out, or rename it.");
            }
            candidates.add(candidate);
            settings.regularizer().clear();
            regularizer = null;
        }

        /**
         * Chooses the integrator. The default is the operator's usual one under its
         * {@linkplain #precondition preconditioner}; else {@code implicit} where the regularizer offers its derivative,
         * and {@code rkc} otherwise.
         */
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
            settings.flow().set(Defaults.PRECONDITION.name(), on);
            return this;
        }

        /**
         * Limits the applications of {@code A}, those of any candidates included; 2,000,000 by default. The step under
         * way is finished.
         */
        public Builder maxEvaluations(long evaluations) {
            maxEvaluations = evaluations;
            return this;
        }

        /** Limits the time, that of candidates included. The step under way is finished. */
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
            SettingsTables given = settings.asGiven(plugins == null ? Plugins.load() : plugins);
            given.use(operator);
            candidates.stream()
                    .filter(candidate -> candidate.instance().isEmpty())
                    .forEach(candidate -> Candidates.check(candidate.choice(), given.plugins()));
            Defaults.Own own = new Defaults.Own(regularizer, integrator, rule);
            Limits limits = new Limits(maxEvaluations, maxSeconds, checkAdjoint);
            return new Pipeline(
                    Defaults.of(operator, given, own, limits), given, List.copyOf(candidates), new NormCache());
        }
    }
}
