package io.dualflow.modalities.deblur.psf;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Space;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.BesselJ;

/**
 * The PSF of a microscope without aberrations, from the scalar Debye integral over an evenly lit pupil:
 * {@code h(r, z) = |∫ J₀(k NA ρ r) exp(i k z √(n² − NA² ρ²)) ρ dρ|²}. In focus that is Airy's pattern. A confocal's is
 * the excitation's times the share of the emission's that passes the pinhole. Lengths are in micrometers.
 *
 * @param pinhole the diameter in Airy units; empty for a widefield microscope
 */
record Optics(double aperture, double index, double emission, double excitation, OptionalDouble pinhole) {
    /** The first dark ring, in {@code λ/NA}. */
    private static final double AIRY = 0.61;

    /**
     * The PSF extends 8 Airy radii sideways, and to the 4th zero along the axis. The light beyond is nearly uniform.
     */
    private static final int RINGS = 8;

    private static final int AXIAL_ZEROS = 4;

    /**
     * The numbers of sample points: for each Airy radius in the radial table, across the pupil, along a pixel's side,
     * and across the pinhole.
     */
    private static final int TABLE = 40;

    private static final int PUPIL = 100;
    private static final int SUBPIXELS = 3;
    private static final int PINHOLE = 15;

    /**
     * Returns the PSF for voxels of {@code [z, y, x]} or pixels of {@code [y, x]}, cut to the part that data of this
     * shape can see.
     */
    DenseArray psf(double[] voxel, int[] shape) {
        int flat = voxel.length - 2;
        double axial = emission / (index - Math.sqrt(index * index - aperture * aperture));
        int[] reach = IntStream.range(0, voxel.length)
                .map(axis -> (int) Math.min(
                        shape[axis] - 1,
                        Math.ceil((axis < flat ? AXIAL_ZEROS * axial : RINGS * radius()) / voxel[axis])))
                .toArray();
        int[] sides = Arrays.stream(reach).map(half -> 2 * half + 1).toArray();
        double farthest = Math.hypot((reach[flat] + 1) * voxel[flat], (reach[flat + 1] + 1) * voxel[flat + 1]);
        double[] depths = IntStream.range(0, flat == 0 ? 1 : sides[0])
                .mapToDouble(plane -> flat * (plane - reach[0]) * voxel[0])
                .toArray();
        double[][] profiles = profiles(depths, farthest);
        int columns = sides[flat + 1];
        int plane = sides[flat] * columns;
        double[] values = new double[depths.length * plane];
        for (int sub = 0; sub < SUBPIXELS * SUBPIXELS; sub++) {
            double down = (Math.floorDiv(sub, SUBPIXELS) + 0.5) / SUBPIXELS - 0.5 - reach[flat];
            double across = (sub % SUBPIXELS + 0.5) / SUBPIXELS - 0.5 - reach[flat + 1];
            for (int i = 0; i < values.length; i++) {
                values[i] += at(
                        profiles[i / plane],
                        Math.hypot(
                                (Math.floorDiv(i % plane, columns) + down) * voxel[flat],
                                (i % columns + across) * voxel[flat + 1]));
            }
        }
        return new DenseArray(sides, values);
    }

    /** Returns the radius of the emission's first dark ring. */
    double radius() {
        return AIRY * emission / aperture;
    }

    private double[][] profiles(double[] depths, double farthest) {
        double hole = pinhole.orElse(0) * radius();
        double[][] emitted = intensities(emission, depths, farthest + hole);
        if (pinhole.isEmpty()) {
            return emitted;
        }
        double[][] seen = intensities(excitation, depths, farthest);
        for (int plane = 0; plane < depths.length; plane++) {
            for (int i = 0; i < seen[plane].length; i++) {
                seen[plane][i] *= passed(emitted[plane], i * radius() / TABLE, hole);
            }
        }
        return seen;
    }

    private double passed(double[] profile, double distance, double hole) {
        double sum = 0;
        for (int i = 0; i < PINHOLE * PINHOLE; i++) {
            double x = (2.0 * (i % PINHOLE) + 1) / PINHOLE - 1;
            double y = (2.0 * Math.floorDiv(i, PINHOLE) + 1) / PINHOLE - 1;
            sum += x * x + y * y <= 1 ? at(profile, Math.hypot(distance + hole * x, hole * y)) : 0;
        }
        return sum;
    }

    private double[][] intensities(double wavelength, double[] depths, double farthest) {
        double wave = 2 * Math.PI / wavelength;
        double[][] table = new double[depths.length][(int) (farthest / radius() * TABLE) + 2];
        double[] sines = IntStream.range(0, PUPIL)
                .mapToDouble(p -> aperture * (p + 0.5) / PUPIL)
                .toArray();
        double[][] rings = new double[table[0].length][];
        Arrays.setAll(
                rings,
                i -> Arrays.stream(sines)
                        .map(sine -> sine * BesselJ.value(0, wave * sine * i * radius() / TABLE))
                        .toArray());
        for (int plane = 0; plane < depths.length; plane++) {
            double depth = depths[plane];
            double[] phases = Arrays.stream(sines)
                    .map(sine -> wave * depth * Math.sqrt(index * index - sine * sine))
                    .toArray();
            double[] cos = Arrays.stream(phases).map(StrictMath::cos).toArray();
            double[] sin = Arrays.stream(phases).map(StrictMath::sin).toArray();
            Space pupil = Space.of(PUPIL);
            Arrays.setAll(
                    table[plane],
                    i -> Math.pow(pupil.inner(rings[i], cos), 2) + Math.pow(pupil.inner(rings[i], sin), 2));
        }
        return table;
    }

    private double at(double[] profile, double distance) {
        double place = Math.min(distance / radius() * TABLE, profile.length - 1);
        int below = Math.min((int) place, profile.length - 2);
        return profile[below] + (place - below) * (profile[below + 1] - profile[below]);
    }
}
