package io.dualflow.stoppingrules;

import io.dualflow.core.Data;
import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import io.dualflow.core.Trajectory;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Estimates how many degrees of freedom the fit has used, {@code Σ ∂(A x)ᵢ/∂yᵢ}, by following the flow on data that
 * are nudged by random signs and measuring how much of the nudge comes back (Girard's randomized trace). An implicit
 * integrator knows them without that.
 */
record DegreesOfFreedom(Trajectory trajectory, RunState state) {
    /**
     * The nudge, in units of the noise: small enough to be linear, large beside the error of an inexact regularizer.
     */
    private static final double NUDGE = 0.1;

    /** Data with fewer samples use few degrees of freedom, which one probe measures poorly; they are cheap, too. */
    private static final int FEW_SAMPLES = 4096;

    private static final int PROBES_FOR_FEW = 4;

    private static final Slot<Long> SAMPLES = Slot.count("samples");

    /** Returns the number of samples that are not left out. */
    double samples() {
        if (state.find(SAMPLES).isEmpty()) {
            Data data = trajectory.data();
            state.set(
                    SAMPLES,
                    IntStream.range(0, data.values().length)
                            .filter(i -> data.weight(i) > 0)
                            .count());
        }
        return state.get(SAMPLES);
    }

    boolean hasManySamples() {
        return samples() >= FEW_SAMPLES;
    }

    double used() {
        return Math.max(0, Math.min(samples(), trajectory.freedom().orElseGet(this::probed)));
    }

    private double probed() {
        int probes = hasManySamples() ? 1 : PROBES_FOR_FEW;
        double sum = 0;
        for (int probe = 0; probe < probes; probe++) {
            sum += returned("probe-" + probe, probe);
        }
        return sum / probes;
    }

    private double returned(String name, int seed) {
        Data data = trajectory.data();
        double[] y = data.values();
        double[] nudge = state.array(name, y.length);
        if (trajectory.now().time() == 0) {
            // Every sample gets the same share of the norm, so each counts once in the trace.
            double size =
                    Math.max(NUDGE * trajectory.noise(), 1e-8 * trajectory.now().residual()) / Math.sqrt(samples());
            SplittableRandom random = new SplittableRandom(seed);
            Arrays.setAll(
                    nudge,
                    i -> data.weight(i) == 0 ? 0 : (random.nextBoolean() ? size : -size) / Math.sqrt(weight(data, i)));
        }
        double[] nudged = trajectory.trial(name, () -> plus(data, nudge)).fit();
        double[] fit = trajectory.now().fit();
        double back = 0;
        double sent = 0;
        for (int i = 0; i < y.length; i++) {
            double weighted = weight(data, i) * nudge[i];
            back += weighted * (nudged[i] - fit[i]);
            sent += weighted * nudge[i];
        }
        return samples() * back / sent;
    }

    private double weight(Data data, int index) {
        return trajectory.range().weight(index) * data.weight(index);
    }

    private static Data plus(Data data, double[] nudge) {
        double[] values = new double[nudge.length];
        double[] weights = new double[nudge.length];
        Arrays.setAll(values, i -> data.values()[i] + nudge[i]);
        Arrays.setAll(weights, data::weight);
        return Data.of(values).withWeights(weights);
    }
}
