package io.dualflow.stoppingrules;

import io.dualflow.core.Data;
import io.dualflow.core.Decision;
import io.dualflow.core.InputException;
import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.StoppingRule;
import io.dualflow.core.Trajectory;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A trial run goes without some samples. At the time when it predicts them best, the run on all samples is returned.
 */
record Holdout(double fraction, int seed, double patience, double lipschitz) implements StoppingRule {
    private static final Slot<Long> HELD = Slot.count("held");

    @Override
    public Decision observe(Trajectory trajectory, RunState state) {
        Data data = trajectory.data();
        double[] y = data.values();
        double[] kept = state.array("kept", y.length);
        if (trajectory.now().time() == 0) {
            state.set(HELD, choose(data, kept));
        }
        double[] predicted =
                trajectory.trial("holdout", () -> Data.of(y).withWeights(kept)).fit();
        double squares = 0;
        for (int i = 0; i < y.length; i++) {
            double miss = predicted[i] - y[i];
            squares += trajectory.range().weight(i) * (data.weight(i) - kept[i]) * miss * miss;
        }
        Search search = Search.ofSingleStates(patience, (double) state.get(HELD), lipschitz, state.child("search"));
        if (!search.add(trajectory.now(), Math.sqrt(squares))) {
            return Decision.proceed(search.best()).withScore(Math.sqrt(squares));
        }
        return search.best().time() == 0
                ? MisfitCheck.nothingFound(search.best(), trajectory.noise())
                : Decision.stop(search.best(), "The samples that were held out were predicted best here.");
    }

    /** Writes the weights of the trial run, and returns how many samples it goes without. */
    private long choose(Data data, double[] kept) {
        Arrays.setAll(kept, data::weight);
        int[] usable = IntStream.range(0, kept.length).filter(i -> kept[i] > 0).toArray();
        if (usable.length < 2) {
            throw new InputException("holdout needs at least two samples, but there is one. Give the noise level.");
        }
        int held = (int) Math.max(1, fraction * usable.length);
        new SplittableRandom(seed).ints(0, usable.length).distinct().limit(held).forEach(i -> kept[usable[i]] = 0);
        return held;
    }
}
