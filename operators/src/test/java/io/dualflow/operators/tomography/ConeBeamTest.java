package io.dualflow.operators.tomography;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.kernel.Parallel;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConeBeamTest {

    /** Center, radius and density, in a volume from −32 to 32. */
    private static final double[][] BALLS = {{0, 0, 0, 26, 1}, {9, -6, 12, 11, 1}, {-12, 5, -10, 9, 2}};

    private static Operator cone(Choice choice) {
        ConeBeamProvider provider = new ConeBeamProvider();
        return provider.create(Arguments.of(provider, choice.values()), Optional.empty());
    }

    private static double[] apply(Operator operator, double[] x) {
        double[] y = new double[operator.range().size()];
        operator.apply(x, y);
        return y;
    }

    private static double[] adjoint(Operator operator, double[] y) {
        double[] x = new double[operator.domain().size()];
        Arrays.fill(x, 7);
        operator.adjoint(y, x);
        return x;
    }

    private static double distance(double[] values, double[] expected) {
        Space space = Space.of(values.length);
        return space.norm(IntStream.range(0, values.length)
                        .mapToDouble(i -> values[i] - expected[i])
                        .toArray())
                / space.norm(expected);
    }

    @ParameterizedTest
    @CsvSource({"3, 0, 0, 0", "15, 0, 0, 0", "15, 3.3, -5.4, 0", "15, -2.6, 4.2, 7"})
    void ballsCastTheirChords(double halfAngle, double aside, double down, double roll) {
        int side = 128;
        double pixel = 0.5;
        double origin = 32 / Math.tan(Math.toRadians(halfAngle));
        double[] angles = {0, 37, 135, 250};
        double middle = (side - 1) / 2.0;
        Operator cone = cone(Choice.of("cone-beam")
                .with("angles", angles)
                .with("bins", side)
                .with("pitch", 2 * pixel)
                .with("source-origin", origin)
                .with("source-detector", 2 * origin)
                .with("center", middle + aside)
                .with("middle-row", middle + down)
                .with("middle-slice", middle)
                .with("roll", roll));
        double[] volume = IntStream.range(0, side * side * side)
                .mapToDouble(i -> density(
                        (i % side - middle) * pixel,
                        (middle - i / side % side) * pixel,
                        (middle - i / side / side) * pixel,
                        pixel))
                .toArray();
        double lean = Math.toRadians(roll);
        double[] chords = IntStream.range(0, cone.range().size())
                .mapToDouble(i -> {
                    double right = (i % side - middle - aside) * pixel;
                    double up = (middle + down - i / side % side) * pixel;
                    return chord(
                            Math.toRadians(angles[i / side / side]),
                            origin,
                            right * Math.cos(lean) - up * Math.sin(lean),
                            right * Math.sin(lean) + up * Math.cos(lean));
                })
                .toArray();
        double error = distance(apply(cone, volume), chords);
        System.out.printf(
                "Balls at a half-angle of %.0f and a roll of %.0f degrees: %.2f%% off%n", halfAngle, roll, 100 * error);
        assertEquals(0, error, 0.01);
    }

    /** A voxel on a surface is filled as far as a plane would fill it. */
    private static double density(double x, double y, double z, double pixel) {
        double sum = 0;
        for (double[] ball : BALLS) {
            double apart = Math.sqrt(Math.pow(x - ball[0], 2) + Math.pow(y - ball[1], 2) + Math.pow(z - ball[2], 2));
            sum += ball[4] * Math.max(0, Math.min(1, 0.5 + (ball[3] - apart) / pixel));
        }
        return sum;
    }

    private static double chord(double angle, double origin, double u, double v) {
        double[] source = {origin * Math.sin(angle), -origin * Math.cos(angle), 0};
        double[] way = {u * Math.cos(angle) - source[0], u * Math.sin(angle) - source[1], v};
        Space space = Space.of(3);
        double sum = 0;
        for (double[] ball : BALLS) {
            double[] to = {ball[0] - source[0], ball[1] - source[1], ball[2]};
            double missed = space.inner(to, to) - Math.pow(space.inner(to, way) / space.norm(way), 2);
            sum += 2 * ball[4] * Math.sqrt(Math.max(0, ball[3] * ball[3] - missed));
        }
        return sum;
    }

    private static Geometry geometry(Random random) {
        int bins = random.nextInt(1, 40);
        double pixel = random.nextDouble(0.5, 2);
        return new Geometry(
                random.nextInt(1, 36),
                random.nextInt(1, 36),
                0,
                new double[] {random.nextDouble(-400, 400), 45 * random.nextInt(8), 20},
                false,
                bins,
                random.nextDouble(bins),
                random.nextBoolean() ? pixel : pixel * Math.exp(random.nextDouble(-1, 1)),
                pixel,
                Optional.empty(),
                0.12);
    }

    @Property(seed = "1", tries = 40)
    void theMiddleRowIsTheFanOfTheMiddleSlice(@ForAll long seed, @ForAll boolean vector) {
        Random random = new Random(seed);
        Geometry geometry = geometry(random);
        PointSource source = new PointSource(40 * geometry.pixel(), geometry);
        Operator cone = new ConeBeam(source, new Panel(source, 9, 3, 0), Height.closed(11, 6), vector);
        DenseArray volume = new DenseArray(
                cone.domain().shape(), random.doubles(cone.domain().size()).toArray());
        assertArrayEquals(
                apply(new FanBeam(geometry, source.origin()), volume.slice(0, 6).values()),
                new DenseArray(cone.range().shape(), apply(cone, volume.values()))
                        .slice(1, 3)
                        .values(),
                5e-5);
    }

    @Property(seed = "2", tries = 300)
    void theTwinsAgreeInAnyUnitsAndOnAnyNumberOfThreads(@ForAll long seed) {
        Random random = new Random(seed);
        Geometry geometry = geometry(random);
        PointSource source = new PointSource(random.nextDouble(30, 300) * geometry.pixel(), geometry);
        int rows = random.nextInt(1, 70);
        Panel panel = new Panel(
                source,
                rows,
                random.nextBoolean() ? Math.min(7, rows - 1) : random.nextDouble(rows),
                random.nextBoolean() ? 0 : random.nextDouble(-9, 9));
        Height height =
                Height.closed(random.nextInt(1, 70), random.nextBoolean() ? random.nextInt(9) : random.nextDouble(30));
        Operator plain = new ConeBeam(source, panel, height, false);
        Operator vector = new ConeBeam(source, panel, height, true);
        double unit = Math.pow(10, random.nextInt(-80, 80));
        double[] x = random.doubles(plain.domain().size(), -unit, unit).toArray();
        double[] y = random.doubles(plain.range().size(), -unit, unit).toArray();
        double[] forward = Parallel.withThreads(1, () -> apply(vector, x));
        double[] backward = Parallel.withThreads(1, () -> adjoint(vector, y));
        assertArrayEquals(apply(plain, x), forward, 1e-4 * unit);
        assertArrayEquals(adjoint(plain, y), backward, 1e-4 * unit);
        assertArrayEquals(forward, Parallel.withThreads(5, () -> apply(vector, x)));
        assertArrayEquals(backward, Parallel.withThreads(5, () -> adjoint(vector, y)));
    }

    @Test
    void openEndsHoldAllThatTheRaysReach() {
        Choice wide = Choice.of("cone-beam")
                .with("angles", "0..<360")
                .with("views", 7)
                .with("bins", 24)
                .with("rows", 20)
                .with("middle-row", 3)
                .with("source-origin", 50)
                .with("source-detector", 50)
                .with("roll", 4);
        Operator open = cone(wide.with("open-ends", true));
        Operator tall = cone(wide.with("slices", 200));
        assertArrayEquals(
                new int[] {20, 24, 24}, open.crop().orElseThrow().range().shape());
        assertArrayEquals(
                apply(
                        tall,
                        DoubleStream.generate(() -> 1)
                                .limit(tall.domain().size())
                                .toArray()),
                apply(
                        open,
                        DoubleStream.generate(() -> 1)
                                .limit(open.domain().size())
                                .toArray()),
                1e-4);
    }
}
