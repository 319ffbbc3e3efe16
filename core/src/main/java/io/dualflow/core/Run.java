package io.dualflow.core;

import io.dualflow.core.internal.flow.Solver;
import io.dualflow.core.internal.validation.Solve;
import io.dualflow.core.plugin.Choice;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * One solve in progress, with any choosing among candidates. Use it from one thread; only {@link #cancel} may come from
 * another.
 */
public final class Run {
    static final Solver.Fronts FRONTS = new Solver.Fronts(Decision::answer, Structure::new);

    private final Solve solve;

    Run(Solve solve) {
        this.solve = solve;
    }

    /**
     * Calls the listener at {@code t = 0} and after every step. The time returns to 0 for each candidate, and if the
     * rule starts the run over. Steps on an {@link Excerpt}, or of a candidate with an operator of its own, are not
     * shown.
     */
    public Run onStep(Consumer<Snapshot> listener) {
        solve.onStep(listener);
        return this;
    }

    /** Calls the listener between any two steps. It may {@link #save} or {@link #cancel} the run. */
    public Run onProgress(Consumer<Progress> listener) {
        solve.onProgress(listener);
        return this;
    }

    /**
     * Ends the run as {@link Outcome#INTERRUPTED}, with the best state so far. A long step is abandoned, not waited
     * for.
     */
    public void cancel() {
        solve.cancel();
    }

    /** Runs to the end, if it is not there yet, and returns the result. */
    public Result finish() {
        return new Result(solve.finish());
    }

    /** Takes one step and asks the rule; the first call looks at {@code t = 0}. Returns whether the run goes on. */
    public boolean step() {
        return solve.step();
    }

    /**
     * After the end, takes one more step and shows it to the listeners, so that later states can be compared with the
     * result. The result stays as it is, but for its count of evaluations.
     *
     * @return the time reached
     */
    public double lookAhead() {
        return solve.lookAhead();
    }

    /** Returns how often {@code A} has been applied so far. */
    public long evaluations() {
        return solve.evaluations();
    }

    /** Returns the noise level: the one given, or else an estimate. */
    public double noise() {
        return solve.noise();
    }

    /**
     * Returns the providers chosen, with defaults and estimates filled in; see {@link Result#settings}. If there are
     * candidates yet to try, they are tried now.
     */
    public Map<String, Choice> settings() {
        return solve.settings();
    }

    /**
     * Hands over the whole state between two steps, as named arrays for {@link Pipeline#resume}. They are the run's
     * own, so that a large run needs no second copy: write or clone them before the next step.
     */
    public void save(BiConsumer<String, double[]> entries) {
        solve.save(entries);
    }
}
