package io.dualflow.modalities.ct;

import io.dualflow.core.Data;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Choice;
import java.util.Arrays;
import java.util.List;

/** How a scan lets validation choose: the views to hold out, and the regularizers to try. */
final class Validation {
    /** One view in so many is held out. Whole views are, since a ray is all too well predicted by those beside it. */
    private static final int STRIDE = 8;

    /** The first suits most objects, and serves where there is no choosing. Then come those for flat parts, and for texture. */
    private static final List<Double> EPSILONS = List.of(0.02, 0.0, 0.08);

    /** Past this the error hardly falls, and the steps grow as its root. */
    private static final double STRENGTH = 2;

    /** The average evens out what a rough inner solve leaves, so a closer one only costs time. */
    private static final double TOLERANCE = 0.05;

    /** The score of an average is smooth, so a search can end sooner than the rule's own default allows. */
    private static final double PATIENCE = 2;

    private Validation() {}

    static Data holdOut(Data sinogram, double[] degrees) {
        int perView = sinogram.values().length / degrees.length;
        int[] order = Angles.order(degrees);
        boolean[] marks = new boolean[sinogram.values().length];
        for (int rank = STRIDE / 2; rank < order.length && order.length >= STRIDE; rank += STRIDE) {
            Arrays.fill(marks, order[rank] * perView, (order[rank] + 1) * perView, true);
        }
        return sinogram.withHeldOut(marks);
    }

    /** No view can judge how a missing wedge is filled in, so that is left to the projector's plain TV and the rule's patience. */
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
