package io.dualflow.operators.convolution;

import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Operator;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Provides {@link Convolution}. */
public final class ConvolutionProvider implements OperatorProvider {
    private static final Parameter<NumericArray> PSF =
            Parameter.array("psf", "The point spread function, centered at index n / 2, rounded down.");
    private static final Parameter<String> BOUNDARY = Parameter.oneOf(
                    "boundary", "What lies beyond the edge of the data.", "unknown", "reflect", "periodic", "zero")
            .withDefault("unknown");
    private static final Parameter<Boolean> NORMALIZE = Parameter.flag(
                    "normalize", "Divides the PSF by its sum, so that the solution has the gray scale of the data.")
            .withDefault(false);
    private static final Parameter<double[]> SIEVE = Parameter.numbers(
                    "sieve",
                    "Makes the solution of Gaussians with this deviation in pixels along each axis, which keeps it smooth. Even 0 weights each point by the share of its light that the data hold.")
            .where("from 0 to 100", widths -> Arrays.stream(widths).allMatch(width -> width >= 0 && width <= 100))
            .optional("none");
    private static final Parameter<int[]> SIZE = Parameter.shape(
                    "size", "The shape of the data; N stands for N on every axis.")
            .optional("from the data");

    @Override
    public String name() {
        return "convolution";
    }

    @Override
    public String description() {
        return "Blurring of a curve, an image or a volume by a point spread function.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(PSF, BOUNDARY, NORMALIZE, SIEVE, SIZE);
    }

    @Override
    public Operator create(Arguments arguments, Optional<int[]> dataShape) {
        DenseArray psf = arguments.get(PSF).toDense();
        int[] size = arguments.getOrDerive(
                SIZE,
                () -> dataShape.orElseThrow(
                        () -> new InputException("convolution needs size, as there are no data to take it from.")));
        int[] taps = Arrays.stream(psf.shape()).filter(length -> length > 1).toArray();
        int[] shape = size.length == 1 && dataShape.isEmpty() && taps.length > 1
                ? IntStream.generate(() -> size[0]).limit(taps.length).toArray()
                : size;
        if (psf.shape().length == shape.length) {
            taps = psf.shape();
        } else if (taps.length == 0) {
            taps = IntStream.generate(() -> 1).limit(shape.length).toArray();
        }
        if (shape.length > 3 || taps.length != shape.length) {
            throw new InputException(
                    "The PSF is " + NumericArray.describe(psf.shape()) + " and the data are "
                            + NumericArray.describe(shape)
                            + ", but they need the same number of axes, from 1 to 3. Save a PSF"
                            + " in gray, and pick one column of a table with FILE#1. Color images and stacks need kind = \"image\".");
        }
        double sum = arguments.get(NORMALIZE) ? Arrays.stream(psf.values()).sum() : 1;
        if (!(sum > 0)) {
            throw new InputException("The PSF adds up to " + sum + ", so it cannot be normalized. Check the file, or"
                    + " set operator.normalize=false.");
        }
        double[] widths = arguments.find(SIEVE).orElse(new double[shape.length]);
        if (widths.length != shape.length) {
            throw new InputException("sieve has " + widths.length + " widths, but needs one for each axis of "
                    + NumericArray.describe(shape) + ".");
        }
        return new Convolution(
                new DenseArray(
                        taps,
                        Arrays.stream(psf.values()).map(value -> value / sum).toArray()),
                shape,
                Boundary.valueOf(arguments.get(BOUNDARY).toUpperCase(Locale.ROOT)),
                new Sieve(widths),
                arguments.find(SIEVE).isPresent());
    }
}
