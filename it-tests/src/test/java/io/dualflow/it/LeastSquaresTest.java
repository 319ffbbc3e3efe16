package io.dualflow.it;

import static io.dualflow.it.RandomCase.relativeError;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.Outcome;
import io.dualflow.core.Result;
import io.dualflow.core.Study;
import io.dualflow.core.plugin.Choice;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code matrix} gives the least-squares answer where the data determine it, and only there. */
class LeastSquaresTest {
    private final Random random = new Random(3);

    private static Result solve(SimpleMatrix matrix, double[] y) {
        return solve(Choice.of("matrix"), matrix, y);
    }

    private static Result solve(Choice choice, SimpleMatrix matrix, double[] y) {
        DenseArray entries =
                new DenseArray(new int[] {matrix.getNumRows(), matrix.getNumCols()}, matrix.getDDRM().data);
        return Study.of(
                        RandomCase.PLUGINS,
                        choice.with("operator.type", "matrix").with("operator.file", entries),
                        Input.of(DenseArray.of(y)))
                .solve(0);
    }

    private double[] measured(SimpleMatrix matrix, double[] x, double noise) {
        return Arrays.stream(matrix.mult(new SimpleMatrix(x)).getDDRM().data)
                .map(y -> y + noise * random.nextGaussian())
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 3, 30, 1e4})
    void theUnitsOfTheColumnsDoNotMatter(double ratio) {
        SimpleMatrix plain = SimpleMatrix.random_DDRM(40, 5, 0, 1, random);
        double[] y = measured(plain, new double[] {1, -2, 3, 0, 2}, 0.01);
        double[] units = IntStream.of(1, -2, 0, 2, -1)
                .mapToDouble(power -> Math.pow(ratio, power))
                .toArray();
        double[] x = solve(plain.mult(SimpleMatrix.diag(units)), y).solution().values();
        assertArrayEquals(
                plain.solve(new SimpleMatrix(y)).getDDRM().data,
                IntStream.range(0, 5).mapToDouble(j -> x[j] * units[j]).toArray(),
                1e-4);
    }

    @Test
    void aLineThroughACurveIsFittedWithAWarningUnlessTheUserLimitsTheMisfit() {
        SimpleMatrix line = new SimpleMatrix(IntStream.range(0, 400)
                .mapToObj(i -> new double[] {1, i / 400.0})
                .toArray(double[][]::new));
        double[] y = IntStream.range(0, 400)
                .mapToDouble(i -> 1 + Math.pow(i / 400.0, 2) + 1e-3 * random.nextGaussian())
                .toArray();
        Result result = solve(line, y);

        assertEquals(Outcome.STOPPED, result.outcome());
        assertArrayEquals(
                line.solve(new SimpleMatrix(y)).getDDRM().data,
                result.solution().values(),
                1e-4);
        Jars.assertHolds(result.warnings().toString(), "times their estimated noise");
        assertEquals(
                Outcome.STALLED,
                solve(Choice.of("matrix").with("stop.max-misfit", 3), line, y).outcome());
    }

    @Test
    void rowsThatHardlyCountChangeNothing() {
        SimpleMatrix matrix = SimpleMatrix.random_DDRM(30, 2, 0, 1, random).mult(SimpleMatrix.diag(1e-4, 1e4));
        double[] y = measured(matrix, new double[] {1e4, 1e-4}, 1e-3);
        double[] weights = IntStream.range(0, 30)
                .mapToDouble(row -> row == 0 ? 0 : row == 1 ? 1e-20 : 100)
                .toArray();
        y[0] = -9999;
        y[1] = 50;
        double[] x = solve(Choice.of("matrix").with("weights", DenseArray.of(weights)), matrix, y)
                .solution()
                .values();
        assertArrayEquals(new double[] {1, 1}, new double[] {x[0] / 1e4, x[1] * 1e4}, 0.005);
    }

    @Test
    void aSmallColumnThatTheDataDoNotSeeIsNamed() {
        SimpleMatrix matrix = SimpleMatrix.random_DDRM(100, 3, -1, 1, random).mult(SimpleMatrix.diag(1, 1, 1e-6));
        Jars.assertHolds(
                solve(matrix, measured(matrix, new double[] {1, 1, 1}, 0.01))
                        .warnings()
                        .toString(),
                "mostly noise");
    }

    @Test
    void aKernelsSmallColumnsStaySmall() {
        double[] gains =
                IntStream.range(0, 20).mapToDouble(j -> Math.pow(0.5, j)).toArray();
        SimpleMatrix kernel = SimpleMatrix.random_DDRM(100, 20, -1, 1, random).mult(SimpleMatrix.diag(gains));
        Result result = solve(kernel, measured(kernel, gains, 1e-3));
        assertEquals(0, relativeError(result.solution().values(), gains), 0.03);
        Jars.assertHolds(result.warnings().toString(), "scale-columns=true");
    }

    @Test
    void tooFewRowsAreSaidToLeaveTheAnswerOpen() {
        Jars.assertHolds(
                solve(SimpleMatrix.random_DDRM(4, 9, -1, 1, random), new double[] {1, 2, 3, 4})
                        .details()
                        .toString(),
                "determined=No");
    }

    @Test
    void aResultsOwnProblemGivesItAgain(@TempDir Path folder) {
        SimpleMatrix matrix = SimpleMatrix.random_DDRM(20, 2, 0, 1, random).mult(SimpleMatrix.diag(1e-3, 1e3));
        App.solve(
                folder.resolve("out"),
                "matrix",
                Samples.write(folder.resolve("a.npy"), new DenseArray(new int[] {20, 2}, matrix.getDDRM().data)),
                Samples.write(
                        folder.resolve("y.npy"), DenseArray.of(measured(matrix, new double[] {1e3, 1e-3}, 0.01))));
        App.solve(folder.resolve("again"), "solve", folder.resolve("out/problem.toml"));
        assertArrayEquals(App.solution(folder.resolve("out")), App.solution(folder.resolve("again")));
    }

    @Test
    void aHarwellBoeingSystem(@TempDir Path folder) {
        DenseArray entries = Shared.array("matrix/illc1033.mtx.gz");
        double[] y = Shared.array("matrix/illc1033_rhs1.mtx.gz").values();
        JsonObject result = App.solve(
                folder, "matrix", Shared.file("matrix/illc1033.mtx.gz"), Shared.file("matrix/illc1033_rhs1.mtx.gz"));
        assertEquals(
                0,
                relativeError(
                        App.solution(folder),
                        new SimpleMatrix(1033, 320, true, entries.values())
                                .solve(new SimpleMatrix(y))
                                .getDDRM()
                                .data),
                2e-3);
        assertTrue(result.get("evaluations").getAsLong() < 1000);
    }
}
