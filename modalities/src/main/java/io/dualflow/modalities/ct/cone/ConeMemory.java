package io.dualflow.modalities.ct.cone;

import io.dualflow.core.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Estimates the heap that a cone-beam solve needs, in bytes.
 *
 * @param samplesPerRow the samples of one detector row, over all views
 * @param pixels the pixels of one slice, with its margin
 * @param ofOneRun the bytes of one run, from its numbers of unknowns and of samples
 */
public record ConeMemory(
        ConeGeometry geometry, IndexRange slices, double samplesPerRow, double pixels, DoubleBinaryOperator ofOneRun) {

    /** Bytes for each sample of the whole scan: one copy with weights stays in memory, and correcting takes four. */
    private static final double HELD = 16;

    private static final double CORRECTED = 64;

    /** Bytes for the classes, the report and the file that is being read. */
    private static final double FIXED = 48 << 20;

    /** The usable fraction of the heap. The garbage collector needs the rest to move large arrays. */
    private static final double USABLE = 0.85;

    /** Thinner slabs would be mostly overlap. */
    private static final int THINNEST = 2 * Slabs.OVERLAP;

    /** Returns what a solve needs in slabs of this thickness. The outermost slab is seen by the most rows. */
    public double bytes(int thickness) {
        double samples = samplesPerRow * geometry.rows().length();
        double voxels = pixels * slices.length();
        if (thickness >= slices.length()) {
            return FIXED + run(slices) + CORRECTED * samples;
        }
        double slab = IntStream.rangeClosed(slices.first(), slices.last() - thickness + 1)
                .mapToDouble(first -> run(new IndexRange(first, first + thickness - 1)))
                .max()
                .orElseThrow();
        double joined = 3 * Double.BYTES * voxels;
        return FIXED + Math.max(CORRECTED * samples, HELD * samples + Math.max(slab, joined));
    }

    private double run(IndexRange shown) {
        IndexRange rows = geometry.rowsThrough(shown);
        return ofOneRun.applyAsDouble(
                pixels * Math.max(shown.length(), geometry.slicesReached(rows)), samplesPerRow * rows.length());
    }

    /** Returns the thickness of the fewest slabs that fit, or of the whole volume; nothing if none does. */
    OptionalInt fitting(long heap) {
        int all = slices.length();
        return IntStream.rangeClosed(1, Math.max(1, all / Slabs.OVERLAP - 1))
                .map(count -> count == 1 ? all : Slabs.OVERLAP + (all - Slabs.OVERLAP - 1) / count + 1)
                .filter(thickness -> isIndexed() && bytes(thickness) <= USABLE * heap)
                .findFirst();
    }

    private boolean isIndexed() {
        return Math.max(samplesPerRow * geometry.rows().length(), pixels * slices.length()) < Integer.MAX_VALUE - 8;
    }

    /**
     * Returns the thickness of slabs that fit in the heap.
     *
     * @param bin the present binning, or empty if the user fixed the image's size, so that more binning is no remedy
     * @throws InputException if none fits; the message names each flag that would make the volume fit
     */
    public int require(long heap, OptionalInt bin, int every) {
        return fitting(heap).orElseThrow(() -> {
            double least = Math.min(bytes(THINNEST), bytes(slices.length())) / USABLE;
            List<String> ways = new ArrayList<>();
            bin.ifPresent(now -> least(factor -> binned(factor).fitting(heap).isPresent())
                    .ifPresent(factor -> ways.add("--bin " + factor * now)));
            least(factor -> new ConeMemory(geometry, slices, samplesPerRow / factor, pixels, ofOneRun)
                            .fitting(heap)
                            .isPresent())
                    .ifPresent(factor -> ways.add("--every " + factor * every));
            if (isIndexed()) {
                ways.add(String.format(Locale.ROOT, "JAVA_OPTS=-Xmx%.0fg", Math.ceil(least / (1 << 30))));
            }
            return new InputException(String.format(
                    Locale.ROOT,
                    "This volume needs a heap of %.0f MB even in thin slabs, and Java has %d MB.%s %s Fewer --slices, a smaller --size or a larger --pixel need less.",
                    least / (1 << 20),
                    heap >> 20,
                    isIndexed() ? "" : " It also has more values than one array holds.",
                    ways.isEmpty() ? "" : " It would fit with " + String.join(", or with ", ways) + "."));
        });
    }

    private static OptionalInt least(IntPredicate factor) {
        return IntStream.rangeClosed(2, 32).filter(factor).findFirst();
    }

    private ConeMemory binned(int factor) {
        IndexRange rows = geometry.rows();
        return new ConeMemory(
                new ConeGeometry(
                        new IndexRange(rows.first() / factor, rows.last() / factor),
                        geometry.middleRow() / factor,
                        geometry.middleSlice() / factor,
                        geometry.slicesPerRow(),
                        geometry.depth(),
                        geometry.tilt() / factor),
                new IndexRange(slices.first() / factor, slices.last() / factor),
                samplesPerRow / factor,
                pixels / factor / factor,
                ofOneRun);
    }
}
