package io.dualflow.core;

import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The rule's view of a run, with the trial flows that it has asked for. */
final class RunTrajectory implements Trajectory {
    private final Setup setup;
    private final Space range;
    private final RunState trialIndices;
    private final double noise;
    private @Nullable ToDoubleFunction<double[]> heldOut;

    RunTrajectory(Setup setup, Space range, RunState trialIndices) {
        this.setup = setup;
        this.range = range;
        this.trialIndices = trialIndices;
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
    public double filteredResidual() {
        return setup.filteredResidual();
    }

    @Override
    public Space range() {
        return range;
    }

    @Override
    public Data data() {
        return setup.flow().data().withoutTruth();
    }

    @Override
    public double noise() {
        return noise;
    }

    @Override
    public double heldOutMisfit(Snapshot state) {
        if (heldOut == null && setup.data().hasHeldOut()) {
            heldOut = setup.heldOutMisfit();
        }
        return heldOut == null ? Double.NaN : heldOut.applyAsDouble(state.fit());
    }

    @Override
    public Snapshot trial(String name, Supplier<Data> data) {
        Slot<Long> index = Slot.count(name);
        if (trialIndices.find(index).isEmpty()) {
            if (setup.flow().time() > 0) {
                throw new IllegalStateException("The trial '" + name + "' must first be asked for at t = 0.");
            }
            trialIndices.set(index, (long) setup.addTrial(data.get()));
        }
        return setup.flow().trial(trialIndices.get(index).intValue());
    }

    @Override
    public OptionalDouble rehearsedTime() {
        return setup.rehearsedTime();
    }

    @Override
    public OptionalDouble freedom() {
        return setup.flow().freedom();
    }
}
