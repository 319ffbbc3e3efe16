package io.dualflow.modalities.decay.corrections;

import io.dualflow.core.Correction;
import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.CorrectionProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Gives an inversion recovery that was stored as a magnitude its sign back: the samples before its null are negated.
 */
public final class PolarityProvider implements CorrectionProvider {
    public static final String NAME = "polarity";

    /** Samples are negated only if that lowers the squared misfit by this factor. */
    private static final double CLEARLY = 2;

    /** With fewer samples than this, the signal must visibly dip, since a fit could absorb a wrong sign. */
    private static final int ENOUGH = 10;

    /** The zero crossing is sought within this number of samples of the lowest one. */
    private static final int NEAR = 3;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return "Restores the sign of an inversion recovery that was stored as a magnitude.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Echoes.TIMES);
    }

    @Override
    public Correction create(Arguments arguments) {
        Function<Data, Echoes> echoes = Echoes.of(arguments);
        return data -> mend(data, echoes.apply(data));
    }

    private static Correction.Mended mend(Data data, Echoes echoes) {
        double[] y = data.values();
        double[] weights = Echoes.weights(data);
        int[] live = echoes.live(weights);
        Correction.Mended unchanged = new Correction.Mended(data, "Not needed.");
        int lowest = IntStream.range(0, live.length)
                .reduce((best, k) -> y[live[k]] < y[live[best]] ? k : best)
                .orElse(0);
        if (y.length > Echoes.MOST) {
            return new Correction.Mended(data, "Skipped, as the samples are too many.");
        }
        // A recovery rises after its null to at least half the height that it started from.
        if (live.length <= NEAR
                || (lowest == 0 && live.length < ENOUGH)
                || y[live[lowest]] < 0
                || y[live[live.length - 1]] - y[live[lowest]] < (y[live[0]] - y[live[lowest]]) / 2) {
            return unchanged;
        }
        double least = Math.min(
                        echoes.model().fit(y, weights, -1, true).squares(),
                        echoes.model().fit(y, weights, 1, true).squares())
                / CLEARLY;
        Correction.Mended best = unchanged;
        for (int count = Math.max(1, lowest - NEAR); count <= Math.min(live.length - 1, lowest + NEAR); count++) {
            double[] signed = y.clone();
            Arrays.stream(live, 0, count).forEach(i -> signed[i] = -y[i]);
            double squares = echoes.model().fit(signed, weights, -1, true).squares();
            if (squares < least) {
                least = squares;
                best = new Correction.Mended(
                        data.withSamples(new DenseArray(data.shape(), signed), data.weights()),
                        "The signal is a magnitude, so its first " + count + " samples were negated.");
            }
        }
        return best;
    }
}
