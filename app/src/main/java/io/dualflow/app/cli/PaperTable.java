package io.dualflow.app.cli;

import io.dualflow.core.Norm;
import io.dualflow.core.plugin.Choice;
import java.util.List;

/**
 * One of the two tables of Jin and Wang (arXiv:2209.05682).
 *
 * @param problem its problem, as assignments, but for the noise
 * @param regularizer its regularizer
 * @param norm the norm of its errors
 * @param noiseKey how its first column gives the noise
 * @param step the step of RK4
 * @param taus τ in the two columns of the discrepancy principle; the third column is the heuristic rule
 * @param rows the noise, and then the paper's t and relative error in each column
 */
record PaperTable(
        List<String> problem,
        Choice regularizer,
        Norm norm,
        String noiseKey,
        double step,
        double[] taus,
        double[][] rows) {
    static final double HEURISTIC_A = 0.1;

    static final PaperTable DENSITY = new PaperTable(
            List.of(
                    "operator.type=fredholm",
                    "operator.kernel=4 * exp(-(s - t)^2 / 0.0064)",
                    "operator.points=801",
                    "simulate.truth=exp(-60 * (t - 0.3)^2) + 0.3 * exp(-40 * (t - 0.7)^2)",
                    "simulate.mass=1"),
            Choice.of("entropy-simplex"),
            Norm.L1,
            "noise",
            0.4,
            new double[] {1.1, 6},
            new double[][] {
                {1e-1, 13.6, 0.11514, 0.8, 0.66167, 7.2, 0.19012},
                {1e-2, 132.8, 0.032177, 10.4, 0.13664, 63.2, 0.038761},
                {1e-3, 1810.4, 0.012145, 106, 0.031348, 680.8, 0.014750},
                {1e-4, 26532.4, 0.0050245, 1376.4, 0.012854, 8001.2, 0.0082320}
            });

    /** The paper does not state x ≥ 0, but without it its step diverges. */
    static final PaperTable TOMOGRAPHY = new PaperTable(
            List.of(
                    "operator.type=parallel-beam",
                    "operator.size=256",
                    "operator.angles=1..177",
                    "operator.views=45",
                    "operator.bins=367",
                    "simulate.truth=shepp-logan"),
            Choice.of("l2-tv")
                    .with("beta", 1)
                    .with("lower", 0)
                    .with("tolerance", 0)
                    .with("max-iterations", 20),
            Norm.L2,
            "relative-noise",
            4e-4,
            new double[] {1.05, 3},
            new double[][] {
                {5e-2, 0.0260, 0.19677, 0.0144, 0.30193, 0.0324, 0.17331},
                {1e-2, 0.1420, 0.065240, 0.0212, 0.22035, 0.0992, 0.081327},
                {5e-3, 0.2640, 0.036406, 0.0380, 0.14581, 0.2080, 0.045257},
                {1e-3, 1.0136, 0.0073525, 0.2160, 0.041178, 0.6392, 0.011537},
                {5e-4, 1.7620, 0.0036169, 0.5028, 0.021548, 1.5904, 0.0060784}
            });
}
