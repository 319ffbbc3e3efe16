package io.dualflow.core;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The rule's view of a run, with the trial flows that it has asked for. */
final class RunTrajectory implements Trajectory {
    private final Setup setup;
    private final Space range;
    private final RunState trialStates;
    private final Map<String, Setup.Trial> trials = new HashMap<>();
    private final double noise;

    RunTrajectory(Setup setup, Space range, RunState trialStates) {
        this.setup = setup;
        this.range = range;
        this.trialStates = trialStates;
        noise = setup.data().noise(range);
    }

    @Override
    public Snapshot now() {
        return setup.flow().now();
    }

    @Override
    public double previousTime() {
        return setup.flow().previousTime();
    }

    @Override
    public Snapshot at(double time) {
        return setup.flow().at(time);
    }

    @Override
    public Space range() {
        return range;
    }

    @Override
    public Data data() {
        return setup.data().withoutTruth();
    }

    @Override
    public double noise() {
        return noise;
    }

    @Override
    public Snapshot trial(String name, Supplier<Data> data) {
        Setup.Trial trial = trials.computeIfAbsent(name, key -> setup.trial(data.get(), trialStates.child(key)));
        double time = trial.slowdown() * setup.flow().time();
        while (trial.flow().time() < time) {
            trial.flow().advance();
        }
        Snapshot seen = trial.flow().at(time);
        return new Snapshot(setup.flow().time(), seen.residual(), seen.dual(), seen.solution(), seen.fit());
    }
}
