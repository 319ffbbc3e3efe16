package io.dualflow.operators.tomography;

import io.dualflow.core.kernel.Parallel;

/** Rays from a point source to a flat detector, traced one by one. It stores no matrix. */
final class FanBeam extends Projector {
    private final Ray[] rays;

    FanBeam(Geometry geometry, double sourceOrigin) {
        super(geometry);
        int bins = geometry.bins();
        rays = new Ray[range().size()];
        Parallel.forRange(geometry.views(), 20L * bins, (from, to) -> {
            for (int view = from; view < to; view++) {
                double cos = geometry.cos(view);
                double sin = geometry.sin(view);
                for (int bin = 0; bin < bins; bin++) {
                    // The ray passes the axis at u along the detector, turned from the central ray by atan(u/distance).
                    double u = (bin - geometry.center()) * geometry.pitch();
                    double distance = Math.sqrt(sourceOrigin * sourceOrigin + u * u);
                    rays[view * bins + bin] = Ray.of(
                            geometry,
                            (sourceOrigin * cos + u * sin) / distance,
                            (sourceOrigin * sin - u * cos) / distance,
                            u * sourceOrigin / distance);
                }
            }
        });
    }

    @Override
    void project(Lines byRows, Lines byColumns, double[] sinogram) {
        Parallel.forRange(rays.length, 4L * byRows.count, (from, to) -> {
            for (int i = from; i < to; i++) {
                sinogram[i] = integrate(rays[i], rays[i].steep() ? byRows : byColumns);
            }
        });
    }

    private static double integrate(Ray ray, Lines lines) {
        double[] pixels = lines.values;
        double inverse = 1 / ray.width();
        double sum = 0;
        int last = leaves(ray, lines);
        for (int line = enters(ray, lines); line < last; line++) {
            double position = ray.start() + Lines.PAD + ray.slope() * line;
            int whole = (int) position;
            int at = lines.origin(line) - Lines.PAD + whole;
            sum += pixels[at] + (pixels[at + 1] - pixels[at]) * Ray.positive((position - whole - 1) * inverse + 1);
        }
        return ray.length() * sum;
    }

    @Override
    double[] prepare(double[] sinogram) {
        return sinogram;
    }

    @Override
    void smear(double[] prepared, boolean steep, Lines lines, int from, int to) {
        double[] pixels = lines.values;
        for (int i = 0; i < rays.length; i++) {
            Ray ray = rays[i];
            if (ray.steep() != steep) {
                continue;
            }
            double inverse = 1 / ray.width();
            double value = ray.length() * prepared[i];
            int last = Math.min(to, leaves(ray, lines));
            for (int line = Math.max(from, enters(ray, lines)); line < last; line++) {
                double position = ray.start() + Lines.PAD + ray.slope() * line;
                int whole = (int) position;
                int at = lines.origin(line) - Lines.PAD + whole;
                double beyond = value * Ray.positive((position - whole - 1) * inverse + 1);
                pixels[at] += value - beyond;
                pixels[at + 1] += beyond;
            }
        }
    }

    /** Returns the first line on which the ray is within two pixels of the image. */
    private static int enters(Ray ray, Lines lines) {
        return reaches(ray, ray.slope() >= 0 ? -2 : lines.length + 1, lines);
    }

    private static int leaves(Ray ray, Lines lines) {
        return reaches(ray, ray.slope() >= 0 ? lines.length + 1 : -2, lines);
    }

    private static int reaches(Ray ray, double position, Lines lines) {
        // Adding 0 turns a slope of −0 into +0, so that the quotient is infinite in the right direction.
        double line = Math.ceil((position - ray.start()) / (ray.slope() + 0.0));
        return Math.max(0, Math.min(lines.count, (int) line));
    }
}
