package io.dualflow.core;

import io.dualflow.core.internal.validation.RunResult;
import io.dualflow.core.plugin.Choice;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a run gave. Look at the {@link #outcome} first: a run that met no rule has a solution too. */
public final class Result {
    private final RunResult result;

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

    Result(RunResult result) {
        this.result = result;
    }

    /** Returns how the run ended. */
    public Outcome outcome() {
        return result.outcome();
    }

    /** Returns a sentence on what ended the run. */
    public String reason() {
        return result.reason();
    }

    /** Returns {@code x}, without any margin that the operator added. */
    public DenseArray solution() {
        return result.solution();
    }

    /** Returns {@code A x}, with any unknown terms. */
    public DenseArray fit() {
        return result.fit();
    }

    /** Returns the time of the solution, which may lie before the last step. */
    public double time() {
        return result.time();
    }

    /** Returns {@code ‖A x − y‖}. */
    public double residual() {
        return result.residual();
    }

    /** Returns the noise level: the one given, or else an estimate. */
    public double noise() {
        return result.noise();
    }

    /** Returns {@code ‖x − truth‖/‖truth‖} in the norm in which the regularizer is convex, if the truth is known. */
    public OptionalDouble relativeError() {
        return Double.isNaN(result.error()) ? OptionalDouble.empty() : OptionalDouble.of(result.error());
    }

    /** Returns how sure the solution is, if the rule was met by implicit steps on an operator of low rank. */
    public Optional<Spread> spread() {
        return result.spread();
    }

    /** Returns the Lipschitz constant {@code L} of the flow; {@code 1/L} is its shortest time scale. */
    public double lipschitz() {
        return result.lipschitz();
    }

    /** Returns how often {@code A} was applied, for any purpose. Set-up that a pipeline shares counts in each run. */
    public long evaluations() {
        return result.evaluations();
    }

    /** Returns the time spent before the first step. */
    public double setupSeconds() {
        return result.setupSeconds();
    }

    /** Returns the time spent stepping, and on any candidates. */
    public double solveSeconds() {
        return result.solveSeconds();
    }

    /** Returns a row for {@code t = 0} and for each step since the run last started over. */
    public List<Step> history() {
        return result.history();
    }

    /** Returns the scores that the rule chose the time by, if it has any. */
    public List<Score> scores() {
        return result.scores();
    }

    /** Returns what the user should know before trusting the solution. */
    public List<String> warnings() {
        return result.findings().warnings();
    }

    /** Returns what the rule found, and in a {@link Study} the modality and the corrections. */
    public Map<String, Object> details() {
        return result.findings().details();
    }

    /**
     * Returns the providers chosen, under {@code regularizer}, {@code integrator} and {@code stop}, with defaults and
     * estimates filled in. A part that was given as an object is absent.
     */
    public Map<String, Choice> settings() {
        return result.settings();
    }
}
