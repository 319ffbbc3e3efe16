package io.dualflow.it;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Operator;
import io.dualflow.core.plugin.Choice;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.Formats;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/** How results on measured data are judged. */
final class Scores {
    private Scores() {}

    /** Returns the relative misfit of an image of the tooth on the views that every 8th leaves out. */
    static double toothMisfit(double[] image) {
        Function<String, DenseArray> read = name -> Formats.load()
                .read(new ArrayLocation(Shared.file("ct/tooth.h5"), "/exchange/" + name))
                .toDense();
        double[] counts = read.apply("data").values();
        double[] flat = firstSliceMean(read.apply("data_white"));
        double[] dark = firstSliceMean(read.apply("data_dark"));
        double[] angles = read.apply("theta").values();
        int[] unused =
                IntStream.range(0, angles.length).filter(view -> view % 8 != 0).toArray();
        double[] measured = IntStream.range(0, unused.length * 640)
                .mapToDouble(i -> -Math.log(
                        (counts[unused[i / 640] * 1280 + i % 640] - dark[i % 640]) / (flat[i % 640] - dark[i % 640])))
                .toArray();
        Operator scan = RandomCase.PLUGINS.operator(Choice.of("parallel-beam")
                .with("size", 384)
                .with("bins", 640)
                .with("center", 295.89)
                .with(
                        "angles",
                        Arrays.stream(unused).mapToDouble(view -> angles[view]).toArray()));
        return RandomCase.relativeError(RandomCase.apply(scan, image), measured);
    }

    private static double[] firstSliceMean(DenseArray frames) {
        return IntStream.range(0, 640)
                .mapToDouble(bin -> IntStream.range(0, frames.shape()[0])
                        .mapToDouble(frame -> frames.values()[frame * 1280 + bin])
                        .average()
                        .orElseThrow())
                .toArray();
    }

    /** Returns the PSNR with 30 pixels cut from each side, at the best whole-pixel shift up to 6. */
    static double psnr(double[] image, DenseArray sharp) {
        int rows = sharp.shape()[0];
        int columns = sharp.shape()[1];
        double least = IntStream.range(0, 13 * 13)
                .map(shift -> (shift / 13 - 6) * columns + shift % 13 - 6)
                .mapToDouble(offset -> IntStream.range(30 * columns, (rows - 30) * columns)
                        .filter(i -> i % columns >= 30 && i % columns < columns - 30)
                        .mapToDouble(i -> Math.pow(image[i + offset] - sharp.values()[i], 2))
                        .average()
                        .orElseThrow())
                .min()
                .orElseThrow();
        return 10 * Math.log10(255 * 255 / least);
    }

    /** Returns the Matthews correlation of the Otsu segmentation, which for two classes is Pearson's. */
    static double correlation(double[] image, double[] reference) {
        double[] sorted = Arrays.stream(image).sorted().toArray();
        double total = Arrays.stream(sorted).sum();
        double below = 0;
        double best = 0;
        int cut = 0;
        for (int count = 1; count < sorted.length; count++) {
            below += sorted[count - 1];
            double rest = sorted.length - count;
            double between = count * rest * Math.pow(below / count - (total - below) / rest, 2);
            if (between > best) {
                best = between;
                cut = count;
            }
        }
        double threshold = sorted[cut];
        return new PearsonsCorrelation()
                .correlation(
                        Arrays.stream(image)
                                .map(value -> value >= threshold ? 1 : 0)
                                .toArray(),
                        reference);
    }
}
