package io.dualflow.core;

import java.util.function.Supplier;

/** What a stopping rule sees of a run. */
public interface Trajectory {

    /** Returns the state at the end of the last step. */
    Snapshot now();

    /** Returns the time at which the last step began; 0 before the first. */
    double previousTime();

    /**
     * Returns the state at a time inside the last step. It costs one evaluation, does not disturb the run, and is
     * valid until the next such call.
     */
    Snapshot at(double time);

    /**
     * Returns the present residual as the preconditioner weighs it, scaled so that white noise keeps its norm. This is
     * the one that the flow lowers. With no preconditioner it is the plain residual.
     */
    double filteredResidual();

    /** Returns the space of the data. */
    Space range();

    /** Returns the data. A sample that is left out has the value 0 and the weight 0. */
    Data data();

    /** Returns the noise level {@code δ}: the one given, or else an estimate. */
    double noise();

    /**
     * Follows the same flow on other data, in step with this run, and returns its state at the present time. Its
     * evaluations count. Ask first at {@code t = 0}, which is the only time that the data are fetched.
     */
    Snapshot trial(String name, Supplier<Data> data);
}
