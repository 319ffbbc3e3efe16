package io.dualflow.modalities.deblur;

import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How an array divides into items. The PSF blurs along its last axes of space; the others make a batch.
 *
 * @param lengths of the axes that are longer than 1
 * @param batch which of those the items lie along
 * @param blurred which of those one item has
 * @param colors how many channels of the last axis are colors; 0 if it is no such axis
 */
record Layout(List<Integer> lengths, List<Integer> batch, List<Integer> blurred, int colors) {
    static final List<String> COLORS = List.of("red", "green", "blue");

    static Layout of(Input image, boolean volume) {
        int[] shape = longAxes(image).map(axis -> image.shape()[axis]).toArray();
        List<String> names = axes(image).stream().map(Axis::name).toList();
        int last = shape.length - 1;
        boolean looksColored = !volume
                && image.shape().length == 3
                && last == 2
                && shape[2] == COLORS.size()
                && shape[0] > shape[2]
                && !names.get(2).equals("x");
        boolean color = last >= 2 && (!image.labels().isEmpty() || looksColored);
        int rank = color ? last : shape.length;
        // An axis named time serves as depth if no other axis can, since stacks are often saved with that name for z.
        List<Integer> blurred = IntStream.range(0, rank)
                .filter(axis -> rank <= 2 || !names.get(axis).equals("channel"))
                .boxed()
                .sorted(Comparator.comparing((Integer axis) -> names.get(axis).equals("time"))
                        .thenComparing(Comparator.reverseOrder()))
                .limit(volume ? 3 : 2)
                .sorted()
                .toList();
        if (volume && blurred.size() < 3 && shape.length > 2) {
            throw new InputException("The PSF is a volume, but " + image.name() + " is "
                    + NumericArray.describe(image.shape()) + " with an axis of channels, and has no depth. Give a flat"
                    + " PSF; or, if the channels are really slices, convert the file to .npy.");
        }
        IntPredicate inBatch = axis -> !blurred.contains(axis);
        return new Layout(
                Arrays.stream(shape).boxed().toList(),
                IntStream.range(0, rank).filter(inBatch).boxed().toList(),
                blurred,
                !color ? 0 : shape[last] < COLORS.size() ? 1 : COLORS.size());
    }

    private static IntStream longAxes(Input image) {
        int[] shape = image.shape();
        return IntStream.range(0, shape.length).filter(axis -> shape[axis] != 1);
    }

    private static List<Axis> axes(Input image) {
        List<Axis> all = image.axes();
        return longAxes(image)
                .mapToObj(axis -> all.isEmpty() ? Axis.named("") : all.get(axis))
                .toList();
    }

    int channels() {
        return Math.max(1, colors);
    }

    int count() {
        return Arrays.stream(shape(batch)).reduce(channels(), Math::multiplyExact);
    }

    int[] shape(List<Integer> axes) {
        return axes.stream().mapToInt(lengths::get).toArray();
    }

    boolean hasAlpha() {
        return colors > 0 && lengths.get(lengths.size() - 1) > colors;
    }

    boolean blursTime(Input image) {
        return blurred.size() == 3
                && blurred.stream()
                        .anyMatch(axis -> axes(image).get(axis).name().equals("time"));
    }

    /** Returns the image's axes in the order of a result. */
    List<Axis> resultAxes(Input image) {
        Stream<Axis> color = channels() > 1 ? Stream.of(Axis.named("channel")) : Stream.empty();
        return Stream.concat(Stream.concat(batch.stream(), blurred.stream()).map(axes(image)::get), color)
                .toList();
    }

    /** Returns the axes of one item. */
    List<Axis> itemAxes(Input image) {
        return blurred.stream().map(axes(image)::get).toList();
    }

    int[] itemShape() {
        return blurred.isEmpty() ? new int[] {1} : shape(blurred);
    }

    /**
     * Returns the map from an item to its channel. The channels are the colors, or else the axis named channel, or else
     * the last unnamed axis.
     */
    IntUnaryOperator channel(Input image, int count) {
        if (count <= 1 || colors == count) {
            return item -> count <= 1 ? 0 : item % count;
        }
        List<Axis> named = axes(image);
        int axis = batch.stream()
                .filter(each -> named.get(each).name().equals("channel"))
                .findFirst()
                .or(() -> batch.stream()
                        .filter(each -> named.get(each).name().isEmpty())
                        .reduce((first, last) -> last))
                .filter(each -> lengths.get(each) == count)
                .orElseThrow(() -> new InputException("There are PSFs for " + count + " channels, but " + image.name()
                        + " is " + NumericArray.describe(image.shape()) + ", and has no axis of " + count
                        + " channels. Give one for each channel, or one for all."));
        int within = batch.stream()
                .filter(each -> each > axis)
                .mapToInt(lengths::get)
                .reduce(channels(), Math::multiplyExact);
        return item -> item / within % count;
    }

    String name(int item) {
        return (batch.isEmpty() ? "" : (blurred.size() == 3 ? " volume " : " plane ") + item / channels())
                + (colors > 1 ? " " + COLORS.get(item % colors) : "");
    }

    DenseArray read(Input image, int item) {
        int[] stored = longAxes(image).toArray();
        Input rest = image;
        int within = count();
        int removed = 0;
        for (int axis : batch) {
            within /= lengths.get(axis);
            rest = Input.of(rest.slice(stored[axis] - removed++, item / within % lengths.get(axis)));
        }
        DenseArray plane = colors == 0 ? rest.read() : rest.slice(stored[stored.length - 1] - removed, item % colors);
        return new DenseArray(itemShape(), plane.values());
    }
}
