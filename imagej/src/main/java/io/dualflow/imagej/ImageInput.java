package io.dualflow.imagej;

import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Heap;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An open image, as the command would read it from ImageJ's TIFF: time, z and channel where there are several, then y and x, and any
 * colors last. The planes of a scan are its views, whatever ImageJ calls them.
 */
record ImageInput(String name, DenseArray read, List<Axis> axes, List<String> labels, Map<String, Input> parts)
        implements Input {

    static ImageInput of(ImagePlus image, Input.Form form) {
        Calibration scale = image.getCalibration();
        boolean color = image.getType() == ImagePlus.COLOR_RGB;
        Map<Axis, Integer> lengths = new LinkedHashMap<>();
        if (form == Input.Form.SCAN) {
            if (color
                    || IntStream.of(image.getNChannels(), image.getNSlices(), image.getNFrames())
                                    .filter(length -> length > 1)
                                    .count()
                            > 1) {
                throw new InputException(
                        image.getTitle()
                                + " has colors, or several axes of planes, but a scan is one gray image for each view. Split it first.");
            }
            lengths.put(Axis.named("angle"), image.getStackSize());
        } else {
            lengths.put(Axis.named("time"), image.getNFrames());
            lengths.put(axis("z", scale, scale.pixelDepth, scale.getZUnit()), image.getNSlices());
            lengths.put(Axis.named("channel"), image.getNChannels());
        }
        lengths.values().removeIf(length -> length == 1);
        lengths.put(axis("y", scale, scale.pixelHeight, scale.getYUnit()), image.getHeight());
        lengths.put(axis("x", scale, scale.pixelWidth, scale.getXUnit()), image.getWidth());
        if (color) {
            lengths.put(Axis.named("color"), 3);
        }
        int[] shape = lengths.values().stream().mapToInt(length -> length).toArray();
        return new ImageInput(
                image.getTitle(),
                new DenseArray(shape, values(image, shape, color)),
                List.copyOf(lengths.keySet()),
                color ? List.of("red", "green", "blue") : List.of(),
                Map.of());
    }

    private static Axis axis(String name, Calibration scale, double spacing, String unit) {
        return scale.scaled() && !unit.startsWith("pixel") ? new Axis(name, spacing, unit) : Axis.named(name);
    }

    private static double[] values(ImagePlus image, int[] shape, boolean color) {
        double[] values = new double
                [Heap.arrayLength(
                        image.getTitle(), Arrays.stream(shape).asLongStream().toArray())];
        Calibration scale = image.getCalibration();
        int each = values.length / image.getStackSize();
        for (int plane = 0; plane < image.getStackSize(); plane++) {
            ImageProcessor pixels = image.getStack().getProcessor(plane + 1);
            for (int i = 0; i < each; i++) {
                values[plane * each + i] =
                        color ? (pixels.get(i / 3) >> (16 - 8 * (i % 3))) & 0xff : scale.getCValue(pixels.getf(i));
            }
        }
        return values;
    }

    ImageInput with(Map<String, Input> others) {
        return new ImageInput(name, read, axes, labels, others);
    }

    /** Returns one array for each channel. */
    List<DenseArray> channels() {
        int axis = axes.indexOf(Axis.named("channel"));
        return axis < 0
                ? List.of(read)
                : IntStream.range(0, shape()[axis])
                        .mapToObj(channel -> read.slice(axis, channel))
                        .toList();
    }

    @Override
    public int[] shape() {
        return read.shape();
    }

    @Override
    public Optional<Input> part(String part) {
        return Optional.ofNullable(parts.get(part));
    }
}
