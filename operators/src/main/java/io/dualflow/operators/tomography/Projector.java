package io.dualflow.operators.tomography;

import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Choice;
import io.dualflow.operators.grid.Resampling;
import java.util.Optional;

/** What every beam shares: the spaces, the support, the filter and the usual regularizer. */
abstract sealed class Projector implements Operator permits ParallelBeam, FanBeam, ConeBeam {
    /** The cost grows as the root of TV's strength, and past this the error hardly falls. */
    private static final double MOST_STRENGTH = 9;

    final Geometry geometry;
    private final Space domain;
    private final Space range;
    private final ThreadLocal<double[]> supported;

    Projector(Geometry geometry) {
        this(geometry, Space.of(geometry.rows(), geometry.columns()), Space.of(geometry.views(), geometry.bins()));
    }

    Projector(Geometry geometry, Space domain, Space range) {
        this.geometry = geometry;
        this.domain = domain;
        this.range = range;
        supported = ThreadLocal.withInitial(() -> new double[domain.size()]);
    }

    /** Returns the image with 0 outside the support, in a work array if that takes a copy. */
    final double[] supported(double[] x) {
        return geometry.support()
                .map(support -> support.cut(x, supported.get()))
                .orElse(x);
    }

    /** Returns the part of the domain that is shown. */
    Resampling window() {
        int margin = geometry.margin();
        return Resampling.window(domain.shape(), new int[] {margin, margin}, new int[] {
            geometry.rows() - 2 * margin, geometry.columns() - 2 * margin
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
    public Optional<Operator> preconditioner() {
        return Optional.of(new DetectorFilter(geometry, range, DetectorFilter.paddedLength(geometry.bins())));
    }

    @Override
    public final Optional<Operator> crop() {
        Operator window = window();
        return geometry.support()
                .map(support -> {
                    Support shown = support.within(geometry);
                    return Operator.of(
                            domain,
                            window.range(),
                            (x, y) -> {
                                window.apply(x, y);
                                shown.cut(y, y);
                            },
                            (y, x) -> {
                                window.adjoint(y, x);
                                support.cut(x, x);
                            });
                })
                .or(() -> Optional.of(window).filter(any -> window.range().size() < domain.size()));
    }

    /** TV leaves noise on slopes, where only the plain flow's slowness at fine scales keeps it out. */
    @Override
    public boolean prefersPlainFlow(double[] y) {
        return Smoothness.isSmooth(geometry, y);
    }

    /**
     * Momentum saves a third of the evaluations. It costs accuracy on smooth solutions, but not on those with edges.
     */
    @Override
    public final Choice usualIntegrator() {
        return Choice.of("nesterov");
    }

    /**
     * Attenuation is never negative, and objects have edges. TV must supply a missing wedge, so it then counts more.
     */
    @Override
    public final Choice usualRegularizer() {
        double strength = Math.rint(Math.min(MOST_STRENGTH, Math.pow(geometry.coverage(), -2)));
        return Choice.of("l2-tv").with("lower", 0.0).with("strength", strength);
    }
}
