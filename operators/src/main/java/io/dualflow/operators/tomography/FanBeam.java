package io.dualflow.operators.tomography;

import io.dualflow.core.kernel.Parallel;
import io.dualflow.operators.tomography.kernel.Crossings;

/** Rays from a point source to a flat detector, each followed through its {@link Crossings}. It stores no matrix. */
final class FanBeam extends Projector {

    private final Crossings.Path[] paths;
    private final ThreadLocal<Crossings> columns;
    private final ThreadLocal<Crossings> rows;

    FanBeam(Geometry geometry, double sourceOrigin) {
        super(geometry);
        columns = ThreadLocal.withInitial(() -> new Crossings(geometry, true));
        rows = ThreadLocal.withInitial(() -> new Crossings(geometry, false));
        int bins = geometry.bins();
        paths = new Crossings.Path[range().size()];
        Parallel.forRange(geometry.views(), 40L * bins, (from, to) -> {
            for (int view = from; view < to; view++) {
                double cos = geometry.cos(view);
                double sin = geometry.sin(view);
                for (int bin = 0; bin < bins; bin++) {
                    paths[view * bins + bin] =
                            Crossings.Path.of(geometry.rayFrom(sourceOrigin, cos, sin, bin), geometry);
                }
            }
        });
    }

    @Override
    public void apply(double[] x, double[] y) {
        Crossings steep = columns.get();
        Crossings flat = rows.get();
        double[] seen = supported(x);
        steep.load(seen);
        flat.load(seen);
        Parallel.forRange(paths.length, geometry.rows(), (from, to) -> {
            for (int i = from; i < to; i++) {
                y[i] = (paths[i].steep() ? steep : flat).integrate(paths[i]);
            }
        });
    }

    @Override
    public void adjoint(double[] y, double[] x) {
        columns.get().smear(paths, y);
        rows.get().smear(paths, y);
        Crossings.sum(columns.get(), rows.get(), x);
        geometry.support().ifPresent(support -> support.cut(x, x));
    }
}
