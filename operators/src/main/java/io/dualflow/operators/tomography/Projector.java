package io.dualflow.operators.tomography;

import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.kernel.Parallel;
import io.dualflow.core.plugin.Choice;
import io.dualflow.operators.grid.Resampling;
import java.util.Optional;

/** What every beam shares: the spaces, the work copies of the image, the filter and the usual regularizer. */
abstract sealed class Projector implements Operator permits ParallelBeam, FanBeam {
    /** A band of this many lines stays in the cache while every view passes over it. */
    private static final int BAND = 16;

    /** The cost grows as the root of TV's strength, and past this the error hardly falls. */
    private static final double MOST_STRENGTH = 9;

    final Geometry geometry;
    private final Space domain;
    private final Space range;
    private final ThreadLocal<Lines> rows;
    private final ThreadLocal<Lines> columns;
    private final ThreadLocal<double[]> supported;

    Projector(Geometry geometry) {
        this.geometry = geometry;
        domain = Space.of(geometry.rows(), geometry.columns());
        range = Space.of(geometry.views(), geometry.bins());
        rows = ThreadLocal.withInitial(() -> new Lines(geometry, true));
        columns = ThreadLocal.withInitial(() -> new Lines(geometry, false));
        supported = ThreadLocal.withInitial(() -> new double[geometry.rows() * geometry.columns()]);
    }

    /** Writes the sinogram of the image, which is given both ways. */
    abstract void project(Lines byRows, Lines byColumns, double[] sinogram);

    /** Returns the sinogram in the form that {@link #smear} reads. */
    abstract double[] prepare(double[] sinogram);

    /** Adds the steep rays, or the others, to a band of lines. */
    abstract void smear(double[] prepared, boolean steep, Lines lines, int from, int to);

    @Override
    public final void apply(double[] x, double[] y) {
        double[] seen = geometry.support()
                .map(support -> support.cut(x, supported.get()))
                .orElse(x);
        rows.get().load(seen);
        columns.get().load(seen);
        project(rows.get(), columns.get(), y);
    }

    @Override
    public final void adjoint(double[] y, double[] x) {
        double[] prepared = prepare(y);
        backProject(prepared, true, rows.get());
        backProject(prepared, false, columns.get());
        Lines.sum(rows.get(), columns.get(), x);
        geometry.support().ifPresent(support -> support.cut(x, x));
    }

    private void backProject(double[] prepared, boolean steep, Lines lines) {
        Parallel.forRange(lines.count, (long) lines.length * geometry.views(), (from, to) -> {
            for (int first = from; first < to; first += BAND) {
                int last = Math.min(to, first + BAND);
                lines.clear(first, last);
                smear(prepared, steep, lines, first, last);
            }
        });
    }

    @Override
    public final Space domain() {
        return domain;
    }

    @Override
    public final Space range() {
        return range;
    }

    @Override
    public final Optional<Operator> preconditioner() {
        return Optional.of(new DetectorFilter(geometry));
    }

    @Override
    public final Optional<Operator> crop() {
        int margin = geometry.margin();
        int[] shown = {geometry.rows() - 2 * margin, geometry.columns() - 2 * margin};
        Operator window = Resampling.window(domain.shape(), new int[] {margin, margin}, shown);
        return geometry.support()
                .map(support ->
                        Operator.of(domain, domain, support::cut, support::cut).andThen(window))
                .or(() -> Optional.of(window).filter(any -> margin > 0));
    }

    /** TV leaves noise on slopes, where only the plain flow's slowness at fine scales keeps it out. */
    @Override
    public final boolean prefersPlainFlow(double[] y) {
        return Smoothness.isSmooth(geometry, y);
    }

    /** Momentum saves a third of the evaluations. It costs accuracy on smooth solutions, but not on those with edges. */
    @Override
    public final Choice usualIntegrator() {
        return Choice.of("nesterov");
    }

    /** Attenuation is never negative, and objects have edges. TV must supply a missing wedge, so it then counts more. */
    @Override
    public final Choice usualRegularizer() {
        double strength = Math.rint(Math.min(MOST_STRENGTH, Math.pow(geometry.coverage(), -2)));
        return Choice.of("l2-tv").with("lower", 0.0).with("strength", strength);
    }
}
