package io.dualflow.operators.tomography;

import io.dualflow.core.kernel.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The rays {@code x cos θ + y sin θ = (bin − center) · pitch}, as {@link Sweep}s. It stores no matrix. */
final class ParallelBeam extends Projector {
    /** This many sweeps pass over a line while it is in the cache. */
    private static final int SWEEPS_AT_ONCE = 6;

    private final SweepKernel kernel;
    private final Sweep[] sweeps;
    private final int[] offsets;
    private final ThreadLocal<double[]> cells;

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
        cells = ThreadLocal.withInitial(() -> new double[total]);
    }

    /** One sweep does for a view unless the pixels are wider than the bins; then every n-th ray makes one. */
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
            sweeps.add(new Sweep(rays, samples));
        }
        return sweeps;
    }

    @Override
    void project(Lines byRows, Lines byColumns, double[] sinogram) {
        double[] sums = cells.get();
        Arrays.fill(sinogram, 0);
        Parallel.forRange(sweeps.length, domain().size(), (from, to) -> {
            for (int first = from; first < to; first += SWEEPS_AT_ONCE) {
                int last = Math.min(to, first + SWEEPS_AT_ONCE);
                Arrays.fill(sums, offsets[first], offsets[last], 0);
                gather(first, last, true, byRows, sums);
                gather(first, last, false, byColumns, sums);
                for (int i = first; i < last; i++) {
                    sweeps[i].toSinogram(sums, offsets[i], sinogram);
                }
            }
        });
    }

    private void gather(int first, int last, boolean steep, Lines lines, double[] sums) {
        for (int line = 0; line < lines.count; line++) {
            for (int i = first; i < last; i++) {
                if (sweeps[i].steep == steep) {
                    sweeps[i].gather(kernel, lines, line, sums, offsets[i]);
                }
            }
        }
    }

    @Override
    double[] prepare(double[] sinogram) {
        double[] values = cells.get();
        Parallel.forRange(sweeps.length, geometry.bins(), (from, to) -> {
            for (int i = from; i < to; i++) {
                sweeps[i].fromSinogram(sinogram, values, offsets[i]);
            }
        });
        return values;
    }

    @Override
    void smear(double[] prepared, boolean steep, Lines lines, int from, int to) {
        for (int i = 0; i < sweeps.length; i++) {
            for (int line = from; sweeps[i].steep == steep && line < to; line++) {
                sweeps[i].scatter(kernel, lines, line, prepared, offsets[i]);
            }
        }
        for (int line = from; line < to; line++) {
            lines.differentiate(line);
        }
    }
}
