package io.dualflow.modalities.deblur.corrections;

import io.dualflow.core.Correction;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.CorrectionProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Takes the samples at a sensor's ceiling as lower bounds, since the light there may have been any amount more. */
public final class SaturationProvider implements CorrectionProvider {
    private static final Parameter<Double> LEVEL = Parameter.real("level", "The value at which the sensor saturates.")
            .optional("the largest, if it is a converter's top, such as 255 or 4095, and occurs twice");

    private static final int FEWEST_BITS = 8;

    @Override
    public String name() {
        return "saturation";
    }

    @Override
    public String description() {
        return "Takes saturated samples as lower bounds.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(LEVEL);
    }

    @Override
    public Correction create(Arguments arguments) {
        Optional<Double> given = arguments.find(LEVEL);
        return data -> {
            double[] values = data.values();
            int[] kept = IntStream.range(0, values.length)
                    .filter(i -> data.weight(i) > 0)
                    .toArray();
            double level = given.orElseGet(
                    () -> Arrays.stream(kept).mapToDouble(i -> values[i]).max().orElse(0));
            int[] full = Arrays.stream(kept).filter(i -> values[i] >= level).toArray();
            // A constant image is no evidence of saturation, and bounds alone would leave nothing to fit.
            if (full.length == 0
                    || full.length == kept.length
                    || (given.isEmpty() && (full.length < 2 || !isTop(level)))) {
                return new Correction.Mended(data, "None found.");
            }
            boolean[] marks = new boolean[values.length];
            Arrays.stream(full).forEach(i -> marks[i] = true);
            return new Correction.Mended(
                    data.atLeast(marks),
                    String.format(
                            Locale.ROOT,
                            "%d of %d samples are saturated at %s, and count as lower bounds.",
                            full.length,
                            values.length,
                            (float) level));
        };
    }

    /**
     * Returns whether a value is a converter's maximum. Some cameras shift their bits to the high end of the word, so
     * that 4095 becomes 65520.
     */
    private static boolean isTop(double value) {
        long whole = (long) value;
        long bits = whole >> Long.numberOfTrailingZeros(whole);
        return whole == value && Long.bitCount(bits) >= FEWEST_BITS && Long.bitCount(bits + 1) == 1;
    }
}
