package io.dualflow.modalities.deblur;

import io.dualflow.core.Axis;
import io.dualflow.core.Data;
import io.dualflow.core.Findings;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.Measurement;
import io.dualflow.core.NumericArray;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The items of blurred data: a curve, an image or a volume; or color images and stacks, one plane at a time. */
final class Planes {

    private final List<Input> images;
    private final boolean volume;

    private final int firstGood;
    private final Layout layout;
    private final int reference;

    /** Divides images into items. If the PSF is a volume, a whole stack is one item. */
    Planes(List<Input> images, boolean volume) {
        this.images = images;
        this.volume = volume;
        firstGood = IntStream.range(0, images.size() - 1)
                .filter(this::opens)
                .findFirst()
                .orElse(images.size() - 1);
        layout = Layout.of(images.get(firstGood), volume);
        // The reference is the strongest channel of the middle plane. An empty channel would give no scale, and a stack
        // may be too long to search.
        int channels = layout.channels();
        int start = firstGood * layout.count() + layout.count() / channels / 2 * channels;
        reference = start
                + (channels > 1
                        ? Measurement.strongest(
                                channels, channel -> read(start + channel).values())
                        : 0);
    }

    private boolean opens(int index) {
        try {
            return images.get(index).shape().length > 0;
        } catch (InputException e) {
            // A bad file must not fail the others. Its error is reported when it is solved.
            return false;
        }
    }

    List<String> items() {
        List<String> names = new ArrayList<>();
        for (Input image : images) {
            for (int i = 0; i < layout.count(); i++) {
                names.add(image.name() + layout.name(i));
            }
        }
        return names;
    }

    int reference() {
        return reference;
    }

    int channels() {
        return layout.channels();
    }

    int[] batch() {
        return images.size() > 1
                ? IntStream.of(images.size() * layout.count() / channels()).toArray()
                : layout.shape(layout.batch());
    }

    List<Axis> axes() {
        List<Axis> axes = layout.resultAxes(images.get(firstGood));
        return images.size() == 1
                ? axes
                : Stream.concat(
                                Stream.of(Axis.named("")),
                                axes.stream().skip(layout.batch().size()))
                        .toList();
    }

    Data read(int item) {
        Input image = images.get(item / layout.count());
        if (!Layout.of(image, volume).equals(layout)) {
            throw new InputException(image.name() + " is " + NumericArray.describe(image.shape()) + ", unlike "
                    + images.get(firstGood).name() + ". A batch shares one size: run it by itself.");
        }
        return Data.of(layout.read(image, item % layout.count()));
    }

    int[] shape() {
        return layout.itemShape();
    }

    List<Axis> itemAxes() {
        return layout.itemAxes(images.get(firstGood));
    }

    IntUnaryOperator channel(int count) {
        return layout.channel(images.get(firstGood), count);
    }

    Findings findings() {
        Findings findings = layout.hasAlpha()
                ? Findings.NONE.withWarning("The alpha channel is left out of the result.")
                : Findings.NONE;
        return layout.blursTime(images.get(firstGood))
                ? findings.withWarning(
                        "The PSF is a volume, so the axis that the file calls time is taken for depth. If it is time, give a flat PSF.")
                : findings;
    }
}
