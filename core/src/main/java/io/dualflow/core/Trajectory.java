package io.dualflow.core;

import io.dualflow.core.internal.flow.IterateAverage;
import java.util.OptionalDouble;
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

    /** Returns the data that the flow is fitting. A sample that is left out has the weight 0, and a finite value. */
    Data data();

    /** Returns the noise level {@code δ}: the one given, or else an estimate. */
    double noise();

    /**
     * Follows the same flow on other data, in step with this run, and returns its state at the present time. Its
     * evaluations count. Ask first at {@code t = 0}, which is the only time that the data are fetched.
     */
    Snapshot trial(String name, Supplier<Data> data);

    /**
     * Returns a state's residual on the held-out samples, as the preconditioner weighs it and with their own unknown
     * terms fitted. It is NaN if there are none.
     */
    default double heldOutMisfit(Snapshot state) {
        return Double.NaN;
    }

    /**
     * Returns the degrees of freedom that the fit has used, {@code Σ ∂(A x)ᵢ/∂yᵢ}, if the integrator knows them: at all
     * times or at none.
     */
    default OptionalDouble freedom() {
        return OptionalDouble.empty();
    }

    /** Returns the time at which a rehearsal on an {@link Excerpt} of these data came out best, if there was one. */
    default OptionalDouble rehearsedTime() {
        return OptionalDouble.empty();
    }

    /**
     * Takes the present state into a running average that is kept in a rule's state, and returns that. Call it once
     * after each step. Step {@code k} counts as {@code k²}, so the average lags by a quarter of the steps, and evens
     * out what momentum and an inexact regularizer leave.
     */
    default Snapshot average(RunState state) {
        return IterateAverage.next(now(), data(), range(), state);
    }
}
