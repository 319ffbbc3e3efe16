package io.dualflow.operators.fft;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Heap;
import io.dualflow.core.NumericArray;
import io.dualflow.core.kernel.Parallel;
import java.util.Arrays;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.stream.IntStream;

/**
 * Filters real arrays of up to three axes within one frame, in single precision. Each array is first scaled to about 1,
 * so any units will do. Input planes of zeros are not transformed, nor are output planes that are not asked for.
 */
public final class Fourier {
    /**
     * The number of lines through the planes that are transformed at once. They stay in the cache from the forward
     * transform to the inverse.
     */
    private static final int LINES = 32;

    private final int[] shape;
    private final int planes;
    private final int chunks;
    private final int stride;
    private final PlaneTransform flat;
    private final LineTransform through;
    private final Butterflies kernel = Butterflies.forRunsOf(LINES);
    private final ThreadLocal<Strip> spectra;
    private final ThreadLocal<Strip[]> work;

    /**
     * A transfer function, as {@code [chunk][plane][line]}.
     *
     * @param scale what the values are to be multiplied by
     */
    public record Transfer(Strip values, double scale) {
        /** Returns this function without its scale, so that squaring it cannot overflow. */
        public Transfer unscaled() {
            return new Transfer(values, 1);
        }
    }

    /** Makes the smallest fast frame that holds this shape. */
    public Fourier(int[] least) {
        int folded = Math.max(0, least.length - 2);
        shape = IntStream.range(0, least.length)
                .map(axis -> axis == folded
                        ? 2 * LineTransform.fastLength((least[axis] + 1) / 2)
                        : LineTransform.fastLength(least[axis]))
                .toArray();
        Box frame = Box.of(shape);
        planes = frame.planes();
        flat = new PlaneTransform(frame.rows() / 2, frame.columns());
        through = new LineTransform(planes, LINES);
        chunks = (flat.length() - 1) / LINES + 1;
        // The stride is an odd number of chunks, since planes a power of 2 apart would compete for one cache set.
        stride = (chunks | 1) * LINES;
        int length = Heap.arrayLength("The spectrum of " + NumericArray.describe(shape), planes, stride);
        spectra = ThreadLocal.withInitial(() -> new Strip(length));
        work = ThreadLocal.withInitial(() -> new Strip[] {new Strip(planes * LINES), new Strip(planes * LINES)});
    }

    public int[] shape() {
        return shape.clone();
    }

    /** Returns the spectrum of an array at the frame's origin. */
    public Transfer transfer(DenseArray array) {
        Box box = Box.of(array.shape());
        double scale = scale(array.values());
        Strip spectrum = new Strip(planes * stride);
        spread(array.values(), box, 1 / scale, spectrum);
        Strip transfer = new Strip(chunks * planes * LINES);
        for (int chunk = 0; chunk < chunks; chunk++) {
            gather(spectrum, chunk, box, work.get()).copy(0, transfer, chunk * planes * LINES, planes * LINES);
        }
        return new Transfer(transfer, scale);
    }

    private IntStream frequencies() {
        return IntStream.range(0, chunks * planes * LINES).filter(i -> {
            int index = i / (planes * LINES) * LINES + i % LINES;
            return index < flat.length() && flat.isUsed(index);
        });
    }

    /**
     * Returns {@code |H|²} at each frequency of one half of the spectrum, in an order that only {@link #gains} shares.
     */
    public double[] power(Transfer transfer) {
        Strip values = transfer.values();
        return frequencies()
                .mapToDouble(i -> {
                    double re = transfer.scale() * values.re()[i];
                    double im = transfer.scale() * values.im()[i];
                    return re * re + im * im;
                })
                .toArray();
    }

    /** Returns the transfer function with these real gains of about 1, in the order of {@link #power}. */
    public Transfer gains(double[] gains) {
        Strip values = new Strip(chunks * planes * LINES);
        int[] places = frequencies().toArray();
        for (int i = 0; i < places.length; i++) {
            values.re()[places[i]] = (float) gains[i];
        }
        return new Transfer(values, 1);
    }

    /**
     * Multiplies the spectrum of one array by a transfer function, or by its conjugate, and writes a part of the
     * result.
     */
    public void filter(double[] in, Box from, Transfer transfer, boolean conjugate, double[] out, Box to) {
        Strip spectrum = spectra.get();
        double scale = scale(in);
        spread(in, from, 1 / scale, spectrum);
        Parallel.forRange(chunks, 32L * planes * LINES, (first, end) -> {
            Strip[] strips = work.get();
            for (int chunk = first; chunk < end; chunk++) {
                Strip lines = gather(spectrum, chunk, from, strips);
                kernel.multiply(
                        conjugate ? lines.swapped() : lines, transfer.values(), chunk * planes * LINES, planes * LINES);
                Strip done = through.inverse(lines, lines.equals(strips[0]) ? strips[1] : strips[0]);
                for (int plane = to.plane(); plane < to.plane() + to.planes(); plane++) {
                    done.copy(plane * LINES, spectrum, plane * stride + chunk * LINES, LINES);
                }
            }
        });
        double factor = scale
                * transfer.scale()
                * 2
                / Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        Parallel.forRange(to.planes(), 32L * stride, (first, end) -> {
            for (int plane = first; plane < end; plane++) {
                flat.inverse(spectrum, (to.plane() + plane) * stride, factor, to, plane, out);
            }
        });
    }

    private void spread(double[] values, Box box, double factor, Strip spectrum) {
        Parallel.forRange(box.planes(), 32L * stride, (first, end) -> {
            for (int plane = first; plane < end; plane++) {
                flat.forward(values, box, plane, factor, spectrum, (box.plane() + plane) * stride);
            }
        });
    }

    /** Returns the transform of one chunk's lines through the planes. */
    private Strip gather(Strip spectrum, int chunk, Box box, Strip[] strips) {
        strips[0].clear(0, box.plane() * LINES);
        for (int plane = box.plane(); plane < box.plane() + box.planes(); plane++) {
            spectrum.copy(plane * stride + chunk * LINES, strips[0], plane * LINES, LINES);
        }
        strips[0].clear((box.plane() + box.planes()) * LINES, planes * LINES);
        return through.forward(strips[0], strips[1]);
    }

    /** Returns a power of 2 near the largest size of a value. Dividing by it loses nothing. */
    private static double scale(double[] values) {
        DoubleAccumulator all = new DoubleAccumulator(Math::max, Double.MIN_NORMAL);
        Parallel.forRange(values.length, 1, (from, to) -> {
            double largest = 0;
            for (int i = from; i < to; i++) {
                if (Math.abs(values[i]) > largest) {
                    largest = Math.abs(values[i]);
                }
            }
            all.accumulate(largest);
        });
        return Math.scalb(1.0, Math.getExponent(all.get()));
    }
}
