package io.dualflow.it;

import static io.dualflow.it.DefaultsTest.SCAN;
import static io.dualflow.it.DefaultsTest.discs;
import static io.dualflow.it.DefaultsTest.noisy;
import static io.dualflow.it.RandomCase.PLUGINS;
import static io.dualflow.it.RandomCase.apply;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Data;
import io.dualflow.core.Operator;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Result;
import io.dualflow.core.plugin.Choice;
import io.dualflow.formats.Formats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A scan of an object with no edges gets the plain flow, unless the user says otherwise. */
class SmoothObjectTest {
    private final Operator scan = PLUGINS.operator(SCAN);

    @TempDir
    Path folder;

    private static double[] blob(int side) {
        return IntStream.range(0, side * side)
                .mapToDouble(i ->
                        Math.exp(-25 * Math.pow(Math.hypot(i % side - 0.45 * side, i / side - 0.5 * side) / side, 2)))
                .toArray();
    }

    private Data scanned(double[] truth) {
        return Data.of(noisy(apply(scan, truth), 0.01, 1))
                .withRelativeNoise(0.01)
                .withTruth(truth);
    }

    @Test
    void edgesAreToldFromSlopesInAnyGeometry() {
        Choice wide = SCAN.with("size", 150);
        for (Choice choice : List.of(
                SCAN,
                wide,
                wide.with("angles", "0..90"),
                wide.with("pixel", 0.4).with("pitch", 1.1),
                wide.with("pixel", 3).with("pitch", 1),
                new Choice("fan-beam", wide.values()).with("source-origin", 300).with("source-detector", 400))) {
            Operator operator = PLUGINS.operator(choice);
            double[] smooth = apply(operator, blob(operator.domain().shape()[0]));
            double[] sharp = apply(operator, discs(operator.domain()));
            for (double level : new double[] {0, 0.03}) {
                assertTrue(operator.prefersPlainFlow(noisy(smooth, level, 1)), choice + " at " + level);
                assertFalse(operator.prefersPlainFlow(noisy(sharp, level, 1)), choice + " at " + level);
            }
            assertFalse(operator.prefersPlainFlow(new double[smooth.length]));
        }
    }

    @Test
    void onePipelineGivesEachObjectItsOwnFlow() {
        Pipeline usual = Pipeline.builder(scan).build();
        Data smooth = scanned(blob(48));
        Result sharp = usual.solve(scanned(discs(scan.domain())));
        Result chosen = usual.solve(smooth);
        Result plain =
                Pipeline.builder(scan).integrator(Choice.of("rkc")).build().solve(smooth);
        Result forced = Pipeline.builder(scan).precondition(true).build().solve(smooth);
        assertEquals("nesterov", sharp.settings().get("integrator").name());
        assertEquals("nesterov", forced.settings().get("integrator").name());
        assertArrayEquals(plain.solution().values(), chosen.solution().values());
        assertTrue(chosen.relativeError().orElseThrow() < forced.relativeError().orElseThrow());
    }

    @Test
    void theAppRecordsTheChoice() throws IOException {
        double[] y = scanned(blob(48)).values();
        int bins = scan.range().shape()[1];
        Files.write(
                folder.resolve("y.csv"),
                IntStream.range(0, y.length / bins)
                        .mapToObj(view -> Arrays.stream(y, view * bins, (view + 1) * bins)
                                .mapToObj(Double::toString)
                                .collect(Collectors.joining(",")))
                        .toList());
        Path problem = Files.writeString(folder.resolve("p.toml"), """
                data = { file = "y.csv", relative-noise = 0.01 }
                operator = { type = "parallel-beam", size = 48, angles = "0..<180" }
                """);
        App.solve(folder.resolve("first"), "solve", problem);
        App.solve(folder.resolve("again"), "solve", folder.resolve("first/problem.toml"));
        App.solve(folder.resolve("forced"), "solve", problem, "--set", "flow.precondition=true");
        String record = Formats.text(folder.resolve("first/problem.toml"));
        assertTrue(record.contains("\"rkc\"") && record.contains("precondition = false"), record);
        assertArrayEquals(App.solution(folder.resolve("first")), App.solution(folder.resolve("again")));
        assertTrue(Formats.text(folder.resolve("forced/problem.toml")).contains("\"nesterov\""));
    }
}
