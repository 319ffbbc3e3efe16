package io.dualflow.core.internal.flow;

import io.dualflow.core.Data;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Trajectory;
import io.dualflow.core.internal.data.MeasurementModel;
import io.dualflow.core.internal.data.Observations;
import io.dualflow.core.internal.state.StateTree;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The flows on other data that a rule has asked for with {@link Trajectory#trial}. They step along with the run's own.
 */
final class Trials {
    private static final Slot<Long> COUNT = Slot.count("trials");
    private static final String INDICES = "trial-indices";

    private final RunParts parts;
    private final Flow flow;
    private final StateTree state;

    /** Joins the trials that a saved state holds to the flow again. */
    Trials(RunParts parts, Flow flow, StateTree state) {
        this.parts = parts;
        this.flow = flow;
        this.state = state;
        all(state).forEach(this::join);
    }

    private static Stream<StateTree> all(StateTree state) {
        return LongStream.rangeClosed(1, state.get(COUNT)).mapToObj(index -> state.child("trial-" + index));
    }

    static void clear(StateTree state) {
        all(state).forEach(StateTree::clear);
        state.child(INDICES).clear();
        state.set(COUNT, 0L);
    }

    /** Returns the present state of a trial, and starts it if it is new. */
    Snapshot get(String name, Supplier<Data> data) {
        Slot<Long> index = Slot.count(name);
        StateTree indices = state.child(INDICES);
        if (indices.find(index).isEmpty()) {
            if (flow.time() > 0) {
                throw new IllegalStateException("The trial '" + name + "' must first be asked for at t = 0.");
            }
            indices.set(index, add(data.get()));
        }
        return flow.trial(indices.get(index).intValue());
    }

    private long add(Data other) {
        double[] values = other.values();
        Observations.requireSize(parts.range(), values, "The data");
        long index = state.get(COUNT) + 1;
        StateTree own = state.child("trial-" + index);
        System.arraycopy(values, 0, own.array("values", values.length), 0, values.length);
        Arrays.setAll(own.array("weights", values.length), other::weight);
        state.set(COUNT, index);
        join(own);
        return index;
    }

    private void join(StateTree own) {
        Observations data = parts.data().withSamples(own.existing("values"), own.existing("weights"));
        MeasurementModel other = new MeasurementModel(parts.range(), data.cleaned(parts.range()));
        flow.join(parts.equation(other, own), parts.stiffness(other, own, new NormCache()));
    }
}
