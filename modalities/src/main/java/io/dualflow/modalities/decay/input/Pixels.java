package io.dualflow.modalities.decay.input;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Findings;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.plugin.Parameter;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** A stack of images, one for each time, in which each pixel is a decay. */
public record Pixels(double[] times, DenseArray stack) implements Signals {
    public static final Parameter<NumericArray> TIMES = Parameter.array(
                    "times", "For a stack of images: the time of each, as a file or as [10,20,30].")
            .optional("a table's own");

    public static Pixels of(Input input, Optional<NumericArray> given) {
        int[] shape = input.shape();
        double[] times = given.orElseThrow(
                        () -> new InputException(input.name() + " is a stack of " + NumericArray.describe(shape)
                                + ". Give the time of each of its " + shape[0] + " images with --times."))
                .toDense()
                .values();
        if (times.length != shape[0]) {
            throw new InputException("times has " + times.length + " values, but " + input.name() + " is "
                    + NumericArray.describe(shape) + ". Its first axis must have one entry for each time.");
        }
        return new Pixels(Signals.checked(times, "The times", "Check --times."), input.read());
    }

    @Override
    public int count() {
        return stack.values().length / times.length;
    }

    @Override
    public String name(int item) {
        return "pixel " + item;
    }

    @Override
    public double[] signal(int item) {
        return IntStream.range(0, times.length)
                .mapToDouble(i -> stack.values()[i * count() + item])
                .toArray();
    }

    @Override
    public boolean isComplex() {
        return false;
    }

    @Override
    public int[] batch() {
        return Arrays.stream(stack.shape())
                .skip(1)
                .filter(length -> count() > 1)
                .toArray();
    }

    @Override
    public Findings findings() {
        return Findings.NONE;
    }
}
