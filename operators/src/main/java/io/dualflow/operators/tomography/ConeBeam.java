package io.dualflow.operators.tomography;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.kernel.Parallel;
import io.dualflow.operators.grid.Resampling;
import io.dualflow.operators.tomography.kernel.Ray;
import io.dualflow.operators.tomography.kernel.SinglePrecision;
import io.dualflow.operators.tomography.kernel.TapKernel;
import io.dualflow.operators.tomography.kernel.VectorTapKernel;
import java.util.Arrays;
import java.util.Optional;

/**
 * A circular cone on a flat detector. It stores no matrix.
 *
 * <p>Seen from above, all rays to one column of the {@link Panel}'s grid are a single ray of the fan, with its exact
 * length in each pixel. Where they cross a line of the image they are evenly spaced in height, so they resample one
 * column of voxels, by linear interpolation as in Joseph's method (IEEE Trans. Med. Imaging 1, 1982).
 */
final class ConeBeam extends Projector {

    private final double origin;
    private final Panel panel;
    private final Height height;
    private final TapKernel kernel;

    ConeBeam(PointSource source, Panel panel, Height height, boolean vector) {
        super(
                source.geometry(),
                Space.of(
                        height.slices(),
                        source.geometry().rows(),
                        source.geometry().columns()),
                Space.of(
                        source.geometry().views(), panel.rows, source.geometry().bins()));
        origin = source.origin();
        this.panel = panel;
        this.height = height;
        kernel = vector ? VectorTapKernel.create() : new TapKernel();
    }

    @Override
    public void apply(double[] x, double[] y) {
        double unit = SinglePrecision.unit(x);
        float[][] grids = panel.grids(geometry.views());
        for (boolean steep : new boolean[] {true, false}) {
            Band band = new Band(geometry, height.slices(), steep);
            for (int first = 0; first < lines(steep); first += Band.LINES) {
                band.moveTo(first, Math.min(lines(steep), first + Band.LINES));
                band.load(x, unit);
                Parallel.forRange(grids.length, (long) Band.LINES * panel.width * panel.height, (from, to) -> {
                    for (int view = from; view < to; view++) {
                        trace(view, band, grids[view], true);
                    }
                });
            }
        }
        Parallel.forRange(grids.length, 8L * panel.width * panel.height, (from, to) -> {
            for (int view = from; view < to; view++) {
                panel.read(grids[view], unit * geometry.pixel(), y, view);
            }
        });
    }

    @Override
    public void adjoint(double[] y, double[] x) {
        double unit = SinglePrecision.unit(y);
        float[][] grids = panel.grids(geometry.views());
        Parallel.forRange(grids.length, 8L * panel.width * panel.height, (from, to) -> {
            for (int view = from; view < to; view++) {
                panel.spread(y, view, unit, grids[view]);
            }
        });
        Arrays.fill(x, 0);
        for (boolean steep : new boolean[] {true, false}) {
            Parallel.forRange(lines(steep), range().size(), (from, to) -> {
                Band band = new Band(geometry, height.slices(), steep);
                for (int first = from; first < to; first += Band.LINES) {
                    band.moveTo(first, Math.min(to, first + Band.LINES));
                    for (int view = 0; view < grids.length; view++) {
                        trace(view, band, grids[view], false);
                    }
                    band.addTo(x, unit * geometry.pixel());
                }
            });
        }
    }

    private int lines(boolean steep) {
        return steep ? geometry.rows() : geometry.columns();
    }

    /** Adds a band to one view's grid, or the grid to the band. Both directions take every weight from here. */
    private void trace(int view, Band band, float[] grid, boolean forward) {
        double cos = geometry.cos(view);
        double sin = geometry.sin(view);
        TapKernel.Column pixels = new TapKernel.Column(grid, panel.height);
        TapKernel.Column voxels = new TapKernel.Column(band.values, band.slices);
        TapKernel.Column mixed = new TapKernel.Column(new float[band.next() + TapKernel.ROOM], band.slices);
        for (int column = 0; column < panel.width; column++) {
            Ray ray = geometry.rayFrom(origin, cos, sin, panel.left + column);
            if (ray.steep() != band.steep) {
                continue;
            }
            pixels.at(panel.origin(column));
            double perWidth = 1 / ray.width();
            float gain = (float) (ray.length() / geometry.pixel());
            double spacing = spacing(ray, 0, cos, sin);
            double widening = spacing(ray, 1, cos, sin) - spacing;
            for (int line = band.first(); line < band.last(); line++) {
                double position = ray.start() + ray.slope() * line;
                if (!(position >= -1 && position < band.length)) {
                    continue;
                }
                int pixel = (int) (position + 1) - 1;
                if (!geometry.supports(band.steep, line, pixel) && !geometry.supports(band.steep, line, pixel + 1)) {
                    continue;
                }
                float share = (float) Ray.positive((position - pixel - 1) * perWidth + 1);
                double slope = spacing + widening * line;
                double start = height.middle() + slope * (panel.top - panel.middle);
                voxels.at(band.origin(line, pixel));
                if (forward) {
                    if (share > 0) {
                        kernel.mix(voxels, band.next(), share, mixed);
                    }
                    kernel.resample(share > 0 ? mixed : voxels, pixels, start, slope, 1, gain);
                } else {
                    kernel.resample(pixels, share > 0 ? mixed : voxels, -start / slope, 1 / slope, slope, gain);
                    if (share > 0) {
                        kernel.share(mixed, voxels, band.next(), share);
                    }
                }
            }
        }
    }

    /**
     * Returns how many slices apart the rays of neighboring rows cross a line. It grows with the depth, as seen from
     * the source.
     */
    private double spacing(Ray ray, int line, double cos, double sin) {
        double x = ray.steep() ? ray.middle(line) - geometry.columns() / 2.0 : line - (geometry.columns() - 1) / 2.0;
        double y = ray.steep() ? (geometry.rows() - 1) / 2.0 - line : geometry.rows() / 2.0 - ray.middle(line);
        return (1 + (y * cos - x * sin) * geometry.pixel() / origin) * geometry.pitch() / geometry.pixel();
    }

    @Override
    Resampling window() {
        int margin = geometry.margin();
        return Resampling.window(domain().shape(), new int[] {height.above(), margin, margin}, new int[] {
            height.shown(), geometry.rows() - 2 * margin, geometry.columns() - 2 * margin
        });
    }

    @Override
    public Optional<Operator> preconditioner() {
        return Optional.of(new DetectorFilter(geometry, range(), DetectorFilter.tightLength(geometry.bins())));
    }

    /** The middle row of the data speaks for all. */
    @Override
    public boolean prefersPlainFlow(double[] y) {
        return super.prefersPlainFlow(
                new DenseArray(range().shape(), y).slice(1, panel.rows / 2).values());
    }
}
