package io.dualflow.modalities.ct.corrections;

import io.dualflow.core.Correction;
import io.dualflow.core.Data;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.CorrectionProvider;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.modalities.ct.scan.Rows;
import io.dualflow.modalities.ct.scan.Sinogram;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Leaves out zingers: single samples that a stray photon or a hot pixel made far brighter than their neighbors. A
 * sample is compared with the second lowest of its eight neighbors, so that two adjacent zingers are found too. Half of
 * the neighbors' spread is allowed for the object's own detail.
 */
public final class ZingersProvider implements CorrectionProvider {
    private static final Parameter<Double> HEIGHT = Parameter.positive(
                    "height", "How far a zinger stands out beyond its neighbors' spread, in noise levels.")
            .withDefault(4.0);

    /** A sample is tested only if it has this number of neighbors, as one on the border does. */
    private static final int FEWEST_NEIGHBORS = 5;

    @Override
    public String name() {
        return "zingers";
    }

    @Override
    public String description() {
        return "Leaves out single samples of a sinogram that are far too bright.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(HEIGHT);
    }

    @Override
    public Correction create(Arguments arguments) {
        double height = arguments.get(HEIGHT);
        return data -> {
            double[] weights = new double[data.values().length];
            Rows.each(data, (row, index) -> Rows.put(without(row, height), index, data.shape(), weights));
            long zingers = IntStream.range(0, weights.length)
                    .filter(i -> weights[i] == 0 && data.weight(i) > 0)
                    .count();
            return new Correction.Mended(
                    data.withWeights(weights),
                    zingers == 0
                            ? "None found."
                            : "Left out " + zingers + " of " + weights.length
                                    + " samples that are far brighter than their neighbors.");
        };
    }

    /** Returns a sinogram's weights, with 0 for each zinger. */
    private static double[] without(Data data, double height) {
        Sinogram sinogram = Sinogram.of(data);
        double limit = height * Sinogram.sigma(data);
        double[] weights = data.weights();
        double[] near = new double[8];
        for (int i = 0; i < weights.length; i++) {
            int count = sinogram.around(i, near);
            if (count >= FEWEST_NEIGHBORS
                    && sinogram.values()[i]
                            < near[1] - limit / Math.sqrt(weights[i]) - (near[count - 3] - near[1]) / 2) {
                weights[i] = 0;
            }
        }
        return weights;
    }
}
