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

    /** The ladder of Huber's ε, from piecewise constant objects to textured and smooth ones. */
    private static final List<Double> EPSILONS = List.of(0.0, 0.02, 0.08, 0.3);

    /** The rung that suits most objects. The search starts there, and it is the default where nothing is validated. */
    private static final int FIRST_RUNG = 1;

    /** TV's strength. A higher one hardly lowers the error, and the number of steps grows as its square root. */
    private static final double STRENGTH = 2;

    /**
     * The tolerance of TV's inner iteration. It can be loose, since averaging the iterates evens out the inner errors.
     */
    private static final double TOLERANCE = 0.05;

    /** The stopping rule's patience. It is below the rule's default, since the score of averaged iterates is smooth. */
    private static final double PATIENCE = 2;

    /**
     * The least gain of a slice's score, below the rule's default since the lower knee lets the score see less of the
     * fine detail. It cannot be much lower: all views share their stripes, so fitting those keeps lowering the score.
     */
    private static final double LEAST_GAIN = 0.003;

    /**
     * The knee of the detector's filter for a slice, at half of the projector's default. That takes a sixth more steps,
     * and keeps photon noise out of a smooth object, where TV cannot remove it again.
     */
    private static final double KNEE = 0.06;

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
        if (!isValidated(settings, angles)) {
            return;
        }
        settings.stop().suggest("patience", PATIENCE);

        settings.regularizer()
                .suggestAlong(
                        EPSILONS.stream()
                                .map(epsilon -> Choice.of("huber-tv")
                                        .with("epsilon", epsilon)
                                        .with("flow.precondition", true))
                                .toList(),
                        FIRST_RUNG);
        if (!settings.regularizer().has("type")) {
            settings.regularizer().suggest("strength", STRENGTH);
            settings.regularizer().suggest("tolerance", TOLERANCE);
        }
    }

    /**
     * Suggests what suits single slices alone. A cone's TV has a third axis to remove noise along, and its steps are
     * dear.
     */
    static void suggestForSlices(Settings settings, Angles angles) {
        if (isValidated(settings, angles)) {
            settings.operator().suggest("filter-knee", KNEE);
            settings.stop().suggest("min-gain", LEAST_GAIN);
        }
    }

    private static boolean isValidated(Settings settings, Angles angles) {
        return settings.usesHeldOut() && !angles.missesAWedge();
    }
}
