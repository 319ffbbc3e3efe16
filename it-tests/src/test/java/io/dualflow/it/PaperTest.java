package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Norm;
import io.dualflow.core.Operator;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Result;
import io.dualflow.core.Space;
import io.dualflow.core.plugin.Choice;
import io.dualflow.formats.Formats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The paper's two tables: against the paper on our own noise, and against an independent implementation on the same. */
class PaperTest {
    private static final double[][] TABLE_1 = {
        {12.4, 0.12420, 0, 0.72691, 6.4, 0.20475},
        {138.4, 0.027706, 10.0, 0.13637, 60.8, 0.037379},
        {1880.4, 0.012920, 106.0, 0.030988, 685.2, 0.015334}
    };
    private static final double[][] TABLE_2 = {
        {0.0260, 0.2019, 0.0136, 0.3158, 0.0332, 0.1756}, {0.1388, 0.0697, 0.0208, 0.2282, 0.0996, 0.0838}
    };

    @TempDir
    Path folder;

    /** Another draw of the noise moves a time or an error by up to a fifth. */
    @ParameterizedTest
    @CsvSource({"table1,3,3", "table2,1,2"})
    void thePapersFiguresComeOutOfOurOwnNoise(String table, int few, int all) {
        int rows = Sweep.size(few, all);
        List<String> lines = App.run("reproduce", table, "--rows", rows)
                .expect(0)
                .out()
                .lines()
                .skip(2)
                .toList();

        assertEquals(rows, lines.size());
        for (String line : lines) {
            double[] words = Arrays.stream(line.split("[ /]+"))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            for (int ours = 1; ours < words.length; ours += 4) {
                // The paper's times are whole steps of 0.4, and it takes two where the rule is met at the start.
                double steps = table.equals("table1") ? 0.8 : 0;
                assertEquals(words[ours + 2], words[ours], Math.max(steps, 0.2 * words[ours + 2]), line);
                assertTrue(words[ours + 1] < 1.2 * words[ours + 3] && words[ours + 1] > words[ours + 3] / 1.3, line);
            }
        }
    }

    @Test
    void table1() {
        List<double[]> rows = reproduce("table1", TABLE_1.length, "paper/density_noise.npy");
        for (int row = 0; row < TABLE_1.length; row++) {
            for (int cell = 0; cell < 6; cell++) {
                double expected = TABLE_1[row][cell];
                assertEquals(
                        expected,
                        rows.get(row)[cell],
                        cell % 2 == 0 ? Math.max(0.4, 0.01 * expected) : 0.04 * expected);
            }
        }
    }

    @Test
    void table2() {
        List<double[]> rows = reproduce("table2", TABLE_2.length, "paper/ct_noise.npy");
        for (int row = 0; row < TABLE_2.length; row++) {
            for (int cell = 0; cell < 6; cell++) {
                assertEquals(TABLE_2[row][cell], rows.get(row)[cell], 0.1 * TABLE_2[row][cell]);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1e-2,0.06524,80", "1e-3,0.007353,160"})
    void theDefaultsReachThePapersErrorInFewEvaluations(double relative, double error, int evaluations)
            throws IOException {
        double[] exact = Shared.array("paper/ct_sinogram.npy").values();
        double noise = relative * Space.of(exact.length).norm(exact);
        Formats.write(
                folder.resolve("y.npy"),
                new DenseArray(
                        new int[] {45, 367},
                        RandomCase.plus(
                                exact, noise, Shared.array("paper/ct_noise.npy").values())));
        Path problem = Files.writeString(folder.resolve("p.toml"), """
                [data]
                file = "y.npy"
                [operator]
                type = "parallel-beam"
                size = 256
                angles = "1..177"
                """);
        JsonObject result = App.solve(folder.resolve("out"), "solve", problem, "--noise", noise);
        assertTrue(RandomCase.relativeError(
                        App.solution(folder.resolve("out")),
                        Shared.array("paper/ct_phantom.npy").values())
                <= error);
        assertTrue(result.get("evaluations").getAsInt() <= evaluations, result.toString());
    }

    @Test
    void theDefaultIntegratorMatchesRk4OnTheLastRowOfTable1() {
        Operator operator = RandomCase.PLUGINS.operator(Choice.of("fredholm")
                .with("kernel", "4 * exp(-(s - t)^2 / 0.0064)")
                .with("points", 801));
        double[] shape = Arrays.stream(operator.domain().grid().orElseThrow())
                .map(t -> Math.exp(-60 * Math.pow(t - 0.3, 2)) + 0.3 * Math.exp(-40 * Math.pow(t - 0.7, 2)))
                .toArray();
        double[] truth = RandomCase.plus(new double[801], 1 / operator.domain().norm(shape, Norm.L1), shape);
        double[] y = RandomCase.plus(
                RandomCase.apply(operator, truth),
                1e-4,
                Shared.array("paper/density_noise.npy").values());
        Result result = Pipeline.builder(operator)
                .regularizer(Choice.of("entropy-simplex"))
                .stop(Choice.of("discrepancy").with("tau", 1.1))
                .build()
                .solve(Data.of(y).withNoise(1e-4).withTruth(truth));
        System.out.println("Table 1, last row: " + result.evaluations() + " evaluations, " + result.details()
                + ", error " + result.relativeError().orElseThrow());
        assertEquals(1.267 * 1.267, result.lipschitz(), 0.01);
        assertEquals(0.004962, result.relativeError().orElseThrow(), 0.05 * 0.004962);
        assertTrue(result.relativeError().orElseThrow() <= 0.005025, "The paper's error");
        assertTrue(
                (Long) result.details().get("newtonSolves") <= 150 && result.evaluations() <= 1500,
                result.details().toString());
    }

    /** Returns our cells of each row; the paper's stand between them. */
    private static List<double[]> reproduce(String table, int rows, String noise) {
        String printed = App.run("reproduce", table, "--rows", rows, "--unit-noise", Shared.file(noise))
                .expect(0)
                .out();
        return printed.lines()
                .skip(2)
                .map(line -> line.split("[ /]+"))
                .map(words -> IntStream.of(1, 2, 5, 6, 9, 10)
                        .mapToDouble(i -> Double.parseDouble(words[i]))
                        .toArray())
                .toList();
    }
}
