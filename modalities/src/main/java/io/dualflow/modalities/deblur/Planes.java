package io.dualflow.modalities.deblur;

import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Findings;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.Measurement;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Choice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Blurred data: a curve, an image or a volume; or color images and stacks, one plane at a time. */
final class Planes implements Measurement {
    private static final List<String> COLORS = List.of("red", "green", "blue");

    private final List<Input> images;
    private final boolean volume;
    private final int firstGood;
    private final Layout layout;
    private final int reference;

    /**
     * How an array divides into items.
     *
     * @param plane the shape of one item
     * @param axis the axis along which the items lie, or −1 if the array is one item
     * @param count the number of items
     * @param color whether the items are the channels of one image
     * @param alpha whether a channel of opacity is left out
     */
    private record Layout(List<Integer> plane, int axis, int count, boolean color, boolean alpha) {}

    /** If the PSF is a volume, a stack is one item. */
    Planes(List<Input> images, boolean volume) {
        this.images = images;
        this.volume = volume;
        firstGood = IntStream.range(0, images.size() - 1)
                .filter(this::opens)
                .findFirst()
                .orElse(images.size() - 1);
        layout = layout(images.get(firstGood));
        // An empty channel would give no scale. A stack may be too long to read through, so its middle stands for it.
        int start = firstGood * layout.count();
        reference = start
                + (layout.color()
                        ? Measurement.strongest(
                                layout.count(), channel -> read(start + channel).values())
                        : layout.count() / 2);
    }

    private boolean opens(int index) {
        try {
            return images.get(index).shape().length > 0;
        } catch (InputException e) {
            // It fails by itself when its turn comes, and must not take the others with it.
            return false;
        }
    }

    private Layout layout(Input image) {
        int[] shape = image.shape();
        List<Integer> axes =
                Arrays.stream(shape).filter(length -> length != 1).boxed().toList();
        boolean color = !image.labels().isEmpty();
        boolean planes = shape.length == 3 && axes.size() == 3 && (!volume || color);
        if (planes && (color || (shape[2] == COLORS.size() && shape[0] > shape[2]))) {
            int count = shape[2] < COLORS.size() ? 1 : COLORS.size();
            return new Layout(axes.subList(0, 2), 2, count, count > 1, shape[2] > count);
        }
        return planes
                ? new Layout(axes.subList(1, 3), 0, shape[0], false, false)
                : new Layout(axes.isEmpty() ? List.of(1) : axes, -1, 1, false, false);
    }

    @Override
    public List<String> items() {
        List<String> names = new ArrayList<>();
        for (Input image : images) {
            for (int i = 0; i < layout.count(); i++) {
                names.add(image.name()
                        + (layout.color() ? " " + COLORS.get(i) : layout.count() > 1 ? " plane " + i : ""));
            }
        }
        return names;
    }

    @Override
    public int reference() {
        return reference;
    }

    @Override
    public int channels() {
        return layout.color() ? layout.count() : 1;
    }

    @Override
    public Data read(int item) {
        Input image = images.get(item / layout.count());
        if (!layout(image).equals(layout)) {
            throw new InputException(image.name() + " is " + NumericArray.describe(image.shape()) + ", unlike "
                    + images.get(firstGood).name() + ". A batch shares one size: run it by itself.");
        }
        DenseArray plane = layout.axis() < 0 ? image.read() : image.slice(layout.axis(), item % layout.count());
        return Data.of(new DenseArray(
                layout.plane().stream().mapToInt(Integer::intValue).toArray(), plane.values()));
    }

    @Override
    public Findings pose(Settings settings, IntFunction<Data> corrected) {
        settings.operator().suggest(Choice.of("convolution").with("normalize", true));
        if (Arrays.stream(corrected.apply(reference).values()).noneMatch(value -> value < 0)) {
            settings.regularizer().suggest("lower", 0);
        }
        return layout.alpha()
                ? Findings.NONE.withWarning("The alpha channel is left out of the result.")
                : Findings.NONE;
    }
}
