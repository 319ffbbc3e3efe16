package io.dualflow.integrators;

import io.dualflow.core.Integrator;

/** The cubic that matches {@code λ} and {@code λ′} at both ends of a step; its error is of order {@code h⁴}. */
final class Hermite {
    private Hermite() {}

    static void interpolate(Integrator.Point from, Integrator.Point to, double time, double[] dual) {
        double step = to.time() - from.time();
        double u = (time - from.time()) / step;
        double chord = u * u * (3 - 2 * u);
        double leaving = step * u * (1 - u) * (1 - u);
        double arriving = -step * u * u * (1 - u);
        for (int i = 0; i < dual.length; i++) {
            dual[i] = from.dual()[i]
                    + chord * (to.dual()[i] - from.dual()[i])
                    + leaving * from.rate()[i]
                    + arriving * to.rate()[i];
        }
    }
}
