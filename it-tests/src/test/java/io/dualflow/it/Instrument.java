package io.dualflow.it;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.plugin.Choice;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.JDKRandomGenerator;

/** Scans as a beamline makes them: photon counts, from rays and pixels that are twice as fine as the result's. */
final class Instrument {
    static final int SIDE = 96;
    static final double CENTER = 46.3;

    private Instrument() {}

    /** Each gives the density at a point of the square from −1 to 1. */
    enum Specimen {
        CYLINDER((x, y) -> disc(x, y, 0.75) - 0.5 * disc(x - 0.3, y - 0.2, 0.12) + disc(x + 0.2, y + 0.35, 0.08)),
        TUBE((x, y) -> disc(x, y, 0.8) - disc(x, y, 0.7) + 0.4 * disc(x + 0.1, y - 0.2, 0.3)),
        WAVES((x, y) -> disc(x - 0.05, y, 0.75) * (1 + 0.3 * Math.sin(23 * x + 5 * y) * Math.cos(17 * y * (1 + x)))),
        DOME((x, y) -> disc(x, y, 0.8) * (1 + 0.25 * Math.sin(4 * x + 1) * Math.cos(5 * y) + 0.2 * x * y));

        private final DoubleBinaryOperator density;

        Specimen(DoubleBinaryOperator density) {
            this.density = density;
        }

        private double[] fine() {
            int side = 2 * SIDE;
            return IntStream.range(0, side * side)
                    .mapToDouble(i -> 2.4
                            / SIDE
                            * density.applyAsDouble((i % side + 0.5) / SIDE - 1, 1 - (i / side + 0.5) / SIDE))
                    .toArray();
        }

        double[] truth() {
            double[] fine = fine();
            return IntStream.range(0, SIDE * SIDE)
                    .map(i -> i / SIDE * 4 * SIDE + i % SIDE * 2)
                    .mapToDouble(i -> (fine[i] + fine[i + 1] + fine[i + 2 * SIDE] + fine[i + 2 * SIDE + 1]) / 4)
                    .toArray();
        }
    }

    enum Fault {
        ZINGERS,
        RINGS,
        DRIFT
    }

    private static double disc(double x, double y, double radius) {
        return Math.hypot(x, y) < radius ? 1 : 0;
    }

    /** Returns a scan over a half turn, with flats that know nothing of the faults. */
    static Input scan(Specimen specimen, int views, double photons, Fault... faults) {
        return scan(specimen, views, photons, specimen.ordinal(), faults);
    }

    static Input scan(Specimen specimen, int views, double photons, int seed, Fault... faults) {
        double[] paths = RandomCase.apply(
                RandomCase.PLUGINS.operator(Choice.of("parallel-beam")
                        .with("size", 2 * SIDE)
                        .with("bins", 2 * SIDE)
                        .with("pitch", 0.5)
                        .with("center", 2 * CENTER + 0.5)
                        .with("angles", "0..<180")
                        .with("views", views)),
                specimen.fine());
        JDKRandomGenerator random = new JDKRandomGenerator(seed);
        List<Fault> present = List.of(faults);
        double[] gains = IntStream.range(0, SIDE)
                .mapToDouble(bin -> Math.exp((random.nextInt(16) == 0 ? 0.06 : 0.005) * random.nextGaussian()))
                .toArray();
        double[] beam = IntStream.range(0, views)
                .mapToDouble(view -> 1 - 0.1 * view / views + 0.015 * random.nextGaussian())
                .toArray();
        double[] counts = new double[views * SIDE];
        Arrays.setAll(counts, i -> {
            double mean = photons
                    * Math.exp(-(paths[2 * i] + paths[2 * i + 1]) / 2)
                    * (present.contains(Fault.RINGS) ? gains[i % SIDE] : 1)
                    * (present.contains(Fault.DRIFT) ? beam[i / SIDE] : 1);
            return new PoissonDistribution(random, mean, 1e-12, 1000).sample()
                    + (present.contains(Fault.ZINGERS) && i % 499 == 7 ? 2 * photons : 0);
        });
        double[] flat = new double[SIDE];
        Arrays.fill(flat, photons);
        return Input.of(new DenseArray(new int[] {views, SIDE}, counts), Map.of("flats", DenseArray.of(flat)));
    }
}
