package io.dualflow.core;

import io.dualflow.core.plugin.Choice;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;

/** What a run gave. Look at the {@link #outcome} first: a run that met no rule has a solution too. */
public final class Result {
    private final Outcome outcome;
    private final String reason;
    private final DenseArray solution;
    private final DenseArray fit;
    private final double time;
    private final double residual;
    private final double noise;
    private final double error;
    private final double lipschitz;
    private final long evaluations;
    private final double setupSeconds;
    private final double solveSeconds;
    private final List<Step> history;
    private final List<Score> scores;
    private final Optional<Spread> spread;
    private final Findings findings;
    private final Map<String, Choice> settings;

    /**
     * One row of the history.
     *
     * @param time {@code t}
     * @param residual {@code ‖A x − y‖}
     * @param evaluations the applications of {@code A} so far
     * @param error the relative error; NaN if the truth is not known
     */
    public record Step(double time, double residual, long evaluations, double error) {}

    /**
     * What a rule made of one state.
     *
     * @param time {@code t}
     * @param value how badly that state would predict samples that it had not seen
     */
    public record Score(double time, double value) {}

    Result(
            Setup setup,
            Decision end,
            Snapshot last,
            Recorder recorder,
            long evaluations,
            double noise,
            double seconds,
            BiFunction<double[], Optional<Spread>, Findings> summary) {
        outcome = end.outcome().orElseThrow();
        reason = end.reason();
        solution = recorder.shown(last.solution());
        fit = new DenseArray(setup.range().shape(), last.fit().clone());
        time = last.time();
        residual = last.residual();
        this.noise = noise;
        error = recorder.error(last.solution());
        lipschitz = setup.lipschitz();
        this.evaluations = evaluations;
        setupSeconds = setup.seconds();
        solveSeconds = seconds;
        history = recorder.history();
        scores = recorder.scores();
        spread = outcome == Outcome.STOPPED && time > 0 && solution.values().length == last.solution().length
                ? setup.flow().spread(last)
                : Optional.empty();
        Findings all =
                summary.apply(solution.values(), spread).and(setup.findings()).and(end.findings());
        findings = outcome == Outcome.STOPPED ? all : all.withWarning(reason);
        settings = setup.settings();
    }

    /** Returns how the run ended. */
    public Outcome outcome() {
        return outcome;
    }

    /** Returns a sentence on what ended the run. */
    public String reason() {
        return reason;
    }

    /** Returns {@code x}, without any margin that the operator added. */
    public DenseArray solution() {
        return solution;
    }

    /** Returns {@code A x}, with any unknown terms. */
    public DenseArray fit() {
        return fit;
    }

    /** Returns the time of the solution, which may lie before the last step. */
    public double time() {
        return time;
    }

    /** Returns {@code ‖A x − y‖}. */
    public double residual() {
        return residual;
    }

    /** Returns the noise level: the one given, or else an estimate. */
    public double noise() {
        return noise;
    }

    /** Returns {@code ‖x − truth‖/‖truth‖} in the norm in which the regularizer is convex, if the truth is known. */
    public OptionalDouble relativeError() {
        return Double.isNaN(error) ? OptionalDouble.empty() : OptionalDouble.of(error);
    }

    /** Returns how sure the solution is, if the rule was met by implicit steps on an operator of low rank. */
    public Optional<Spread> spread() {
        return spread;
    }

    /** Returns the Lipschitz constant {@code L} of the flow; {@code 1/L} is its shortest time scale. */
    public double lipschitz() {
        return lipschitz;
    }

    /** Returns how often {@code A} was applied, for any purpose. Set-up that a pipeline shares counts in each run. */
    public long evaluations() {
        return evaluations;
    }

    /** Returns the time spent before the first step. */
    public double setupSeconds() {
        return setupSeconds;
    }

    /** Returns the time spent stepping. */
    public double solveSeconds() {
        return solveSeconds;
    }

    /** Returns a row for {@code t = 0} and for each step since the run last started over. */
    public List<Step> history() {
        return history;
    }

    /** Returns the scores that the rule chose the time by, if it has any. */
    public List<Score> scores() {
        return scores;
    }

    /** Returns what the user should know before trusting the solution. */
    public List<String> warnings() {
        return findings.warnings();
    }

    /** Returns what the rule found, and in a {@link Study} the modality and the corrections. */
    public Map<String, Object> details() {
        return findings.details();
    }

    /**
     * Returns the providers chosen, under {@code regularizer}, {@code integrator} and {@code stop}, with defaults and
     * estimates filled in. A part that was given as an object is absent.
     */
    public Map<String, Choice> settings() {
        return settings;
    }
}
