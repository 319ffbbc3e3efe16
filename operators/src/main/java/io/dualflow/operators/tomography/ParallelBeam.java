package io.dualflow.operators.tomography;

import io.dualflow.core.kernel.Parallel;
import io.dualflow.operators.tomography.kernel.Lines;
import io.dualflow.operators.tomography.kernel.Ray;
import io.dualflow.operators.tomography.kernel.SinglePrecision;
import io.dualflow.operators.tomography.kernel.Sweep;
import io.dualflow.operators.tomography.kernel.SweepKernel;
import io.dualflow.operators.tomography.kernel.VectorSweepKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The rays {@code x cos θ + y sin θ = (bin − center) · pitch}, as {@link Sweep}s. It stores no matrix, and computes in
 * single precision.
 */
final class ParallelBeam extends Projector {
    /** The number of sweeps that pass over a line while it is in the cache. */
    private static final int SWEEPS_AT_ONCE = 6;

    /** The number of lines in a band, which stays in the cache while every view passes over it. */
    private static final int BAND = 16;

    private final SweepKernel kernel;
    private final Sweep[] sweeps;
    private final int[] offsets;
    private final ThreadLocal<float[]> cells;
    private final ThreadLocal<Lines> rows;
    private final ThreadLocal<Lines> columns;

    ParallelBeam(Geometry geometry, boolean vector) {
        super(geometry);
        kernel = vector ? VectorSweepKernel.create() : new SweepKernel();
        List<List<Sweep>> byView = new ArrayList<>(Collections.nCopies(geometry.views(), List.of()));
        Parallel.forRange(geometry.views(), 20L * geometry.bins(), (from, to) -> {
            for (int view = from; view < to; view++) {
                byView.set(view, sweeps(geometry, view));
            }
        });
        sweeps = byView.stream().flatMap(List::stream).toArray(Sweep[]::new);
        offsets = new int[sweeps.length + 1];
        for (int i = 0; i < sweeps.length; i++) {
            offsets[i + 1] = Math.addExact(offsets[i], sweeps[i].room());
        }
        int total = offsets[sweeps.length];
        cells = ThreadLocal.withInitial(() -> new float[total]);
        rows = ThreadLocal.withInitial(() -> new Lines(geometry, true));
        columns = ThreadLocal.withInitial(() -> new Lines(geometry, false));
    }

    /**
     * Returns a view's sweeps. One is enough unless the pixels are wider than the bins; then every n-th ray goes into
     * one sweep.
     */
    private static List<Sweep> sweeps(Geometry geometry, int view) {
        double cos = geometry.cos(view);
        double sin = geometry.sin(view);
        double reach =
                (geometry.columns() * Math.abs(cos) + geometry.rows() * Math.abs(sin) + 1) / 2 * geometry.pixel();
        int low = (int) Math.max(0, Math.ceil(geometry.center() - reach / geometry.pitch()));
        int high = (int) Math.min(geometry.bins() - 1, Math.floor(geometry.center() + reach / geometry.pitch()));
        double major = Math.max(Math.abs(cos), Math.abs(sin));
        int stride = (int) Math.min(geometry.bins(), Math.ceil(major * geometry.pixel() / geometry.pitch()));
        boolean rising = Math.abs(cos) >= Math.abs(sin) ? cos > 0 : sin < 0;
        List<Sweep> sweeps = new ArrayList<>();
        for (int pass = 0; pass < stride && pass <= high - low; pass++) {
            List<Ray> rays = new ArrayList<>();
            int[] samples = new int[(high - low - pass) / stride + 1];
            for (int i = 0; i < samples.length; i++) {
                int bin = rising ? low + pass + i * stride : high - pass - i * stride;
                rays.add(Ray.of(geometry, cos, sin, (bin - geometry.center()) * geometry.pitch()));
                samples[i] = view * geometry.bins() + bin;
            }
            sweeps.add(new Sweep(
                    rays, samples, 2 * Lines.pairs(rays.get(0).steep() ? geometry.rows() : geometry.columns())));
        }
        return sweeps;
    }

    @Override
    public void apply(double[] x, double[] sinogram) {
        double[] seen = supported(x);
        double unit = SinglePrecision.unit(seen);
        Lines byRows = rows.get();
        Lines byColumns = columns.get();
        byRows.load(seen, unit);
        byColumns.load(seen, unit);
        float[] sums = cells.get();
        Arrays.fill(sinogram, 0);
        Parallel.forRange(sweeps.length, domain().size(), (from, to) -> {
            for (int first = from; first < to; first += SWEEPS_AT_ONCE) {
                int last = Math.min(to, first + SWEEPS_AT_ONCE);
                Arrays.fill(sums, offsets[first], offsets[last], 0);
                gather(first, last, true, byRows, sums);
                gather(first, last, false, byColumns, sums);
                for (int i = first; i < last; i++) {
                    sweeps[i].toSinogram(sums, offsets[i], unit, sinogram);
                }
            }
        });
    }

    private void gather(int first, int last, boolean steep, Lines lines, float[] sums) {
        for (int line = 0; line < lines.count; line += 2) {
            for (int i = first; i < last; i++) {
                if (sweeps[i].steep == steep) {
                    sweeps[i].gather(kernel, lines, line, sums, offsets[i]);
                }
            }
        }
    }

    @Override
    public void adjoint(double[] sinogram, double[] x) {
        double unit = SinglePrecision.unit(sinogram);
        float[] values = cells.get();
        Parallel.forRange(sweeps.length, geometry.bins(), (from, to) -> {
            for (int i = from; i < to; i++) {
                sweeps[i].fromSinogram(sinogram, unit * geometry.pixel(), values, offsets[i]);
            }
        });
        scatter(values, true, rows.get());
        scatter(values, false, columns.get());
        Lines.sum(rows.get(), columns.get(), unit * geometry.pixel(), x);
        geometry.support().ifPresent(support -> support.cut(x, x));
    }

    private void scatter(float[] values, boolean steep, Lines lines) {
        Parallel.forRange(Lines.pairs(lines.count), (long) lines.length * geometry.views(), (from, to) -> {
            for (int first = 2 * from; first < 2 * to; first += BAND) {
                int last = Math.min(2 * to, first + BAND);
                lines.clear(first, last);
                for (int i = 0; i < sweeps.length; i++) {
                    for (int line = first; sweeps[i].steep == steep && line < last; line += 2) {
                        sweeps[i].scatter(kernel, lines, line, values, offsets[i]);
                    }
                }
                for (int line = first; line < last; line++) {
                    kernel.settle(lines.values, lines.origin(line), lines.beyond, lines.length);
                }
            }
        });
    }
}
