package io.dualflow.core.internal.flow;

import io.dualflow.core.Data;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Space;
import io.dualflow.core.Trajectory;
import io.dualflow.core.internal.data.MeasurementModel;
import io.dualflow.core.internal.state.StateTree;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** A flow on some of a run's samples, as a stopping rule sees it. */
public class FlowTrajectory implements Trajectory {
    private static final String EQUATION = "run";
    private static final String FLOW = "flow";

    private final RunParts parts;
    private final Flow flow;
    private final Trials trials;
    private final double noise;

    /**
     * Starts the flow from {@code λ = 0}, or from where the state has it.
     *
     * @param fitted the run's samples, or a part of them
     * @param stiffness of the flow on those samples, over that on all
     */
    public FlowTrajectory(RunParts parts, MeasurementModel fitted, double stiffness, StateTree state) {
        this.parts = parts;
        flow = new Flow(parts, parts.equation(fitted, state.child(EQUATION)), stiffness, state.child(FLOW));
        trials = new Trials(parts, flow, state);
        noise = parts.noise()
                * Math.sqrt(fitted.data().measure(parts.range()) / parts.data().measure(parts.range()));
    }

    /** Drops the flow and its trials from a run's state, so that the next one starts from {@code λ = 0}. */
    static void clear(StateTree state) {
        state.child(EQUATION).clear();
        state.child(FLOW).clear();
        Trials.clear(state);
    }

    final Flow flow() {
        return flow;
    }

    @Override
    public Snapshot now() {
        return flow.now();
    }

    @Override
    public double previousTime() {
        return flow.previousTime();
    }

    @Override
    public Snapshot at(double time) {
        return flow.at(time);
    }

    @Override
    public double filteredResidual() {
        return parts.solver().spec().preconditioner().isEmpty() ? now().residual() : flow.speed() / parts.noiseGain();
    }

    @Override
    public Space range() {
        return parts.range();
    }

    @Override
    public Data data() {
        return flow.data().data();
    }

    @Override
    public double noise() {
        return noise;
    }

    @Override
    public Snapshot trial(String name, Supplier<Data> data) {
        return trials.get(name, data);
    }

    @Override
    public OptionalDouble freedom() {
        return flow.freedom();
    }
}
