package io.dualflow.modalities.ct;

import io.dualflow.core.Data;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Choice;
import io.dualflow.modalities.ct.geometry.Angles;
import io.dualflow.modalities.stats.Order;
import java.util.Arrays;
import java.util.List;

/** Sets up validation for a scan: the views to hold out, and the regularizers to choose among. */
final class CtValidation {
    /**
     * Every 8th view is held out. Whole views are held out, since a single ray is predicted too well by its neighbors.
     */
    private static final int STRIDE = 8;

    /**
     * The candidates for Huber's ε. The first suits most objects, and is the default where nothing is validated. The
     * second suits piecewise constant objects, and the third textured ones.
     */
    private static final List<Double> EPSILONS = List.of(0.02, 0.0, 0.08);

    /** TV's strength. A higher one hardly lowers the error, and the number of steps grows as its square root. */
    private static final double STRENGTH = 2;

    /**
     * The tolerance of TV's inner iteration. It can be loose, since averaging the iterates evens out the inner errors.
     */
    private static final double TOLERANCE = 0.05;

    /** The stopping rule's patience. It is below the rule's default, since the score of averaged iterates is smooth. */
    private static final double PATIENCE = 2;

    private CtValidation() {}

    static Data holdOut(Data sinogram, double[] degrees) {
        int perView = sinogram.values().length / degrees.length;
        int[] order = Order.rising(degrees);
        boolean[] marks = new boolean[sinogram.values().length];
        for (int rank = STRIDE / 2; rank < order.length && order.length >= STRIDE; rank += STRIDE) {
            Arrays.fill(marks, order[rank] * perView, (order[rank] + 1) * perView, true);
        }
        return sinogram.withHeldOut(marks);
    }

    /**
     * Suggests the candidates and their settings, unless a wedge of angles is missing. Held-out views cannot judge how
     * a wedge is filled in, so such a scan keeps the projector's default TV and the rule's default patience.
     */
    static void suggest(Settings settings, Angles angles) {
        if (!settings.usesHeldOut() || angles.missesAWedge()) {
            return;
        }
        settings.stop().suggest("patience", PATIENCE);
        settings.regularizer()
                .suggestAmong(EPSILONS.stream()
                        .map(epsilon -> Choice.of("huber-tv").with("epsilon", epsilon))
                        .toList());
        if (!settings.regularizer().has("type")) {
            settings.regularizer().suggest("strength", STRENGTH);
            settings.regularizer().suggest("tolerance", TOLERANCE);
            if (!settings.integrator().has("type")) {
                settings.section("flow").suggest("precondition", true);
            }
        }
    }
}
