package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.formats.Formats;
import java.nio.file.Path;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference scans, whose truth is known, with no option. Each test prints its figures. */
class SimulatedScansTest {
    @TempDir
    Path folder;

    private double error(String truth, Object... command) {
        App.solve(folder, command, "--force");
        return RandomCase.relativeError(
                App.solution(folder), Shared.array(truth).values());
    }

    @Test
    void theDefaultBeatsATunedSvmbirAndSurvivesFaults() {
        DescriptiveStatistics ratios = new DescriptiveStatistics();
        double clean = Double.NaN;
        for (String line : Formats.text(Shared.file("tomography/simulated/errors.tsv"))
                .lines()
                .skip(1)
                .toList()) {
            String[] cells = line.split("\t");
            String scan = "tomography/simulated/" + cells[0];
            double error = error(scan.replaceAll("_.*", ".npy"), "ct", Shared.file(scan + ".h5"));
            double center =
                    App.result(folder).getAsJsonObject("details").get("center").getAsDouble();
            double ratio = error / (scan.endsWith("faulty") ? clean : Double.parseDouble(cells[2]));
            System.out.printf("%s: error %.4f, ratio %.3f, center %s%n", cells[0], error, ratio, center);
            assertEquals(63.5, center, 0.15);
            if (scan.endsWith("faulty")) {
                assertTrue(ratio <= 1.2, scan);
            } else {
                ratios.addValue(ratio);
                clean = error;
            }
        }
        System.out.println("Over svMBIR: " + ratios.getGeometricMean() + ", at most " + ratios.getMax());
        assertTrue(ratios.getGeometricMean() <= 0.97 && ratios.getMax() <= 1.15);
    }

    @ParameterizedTest
    @CsvSource({
        "fan.npy,--angles=0..<360 --source-origin=80 --source-detector=160 --pitch=2",
        "half.npy,--angles=0..<360",
        "drift.h5,--quiet",
        "zinger.h5,--quiet"
    })
    void theReportedFaultsAreGone(String file, String flags) {
        String name = "faults/reports/" + file;
        double error = error(name.replaceAll("\\..*", ".right.npy"), "ct", Shared.file(name), flags.split(" "));
        System.out.println(file + ": " + error);
        assertEquals(0, error, 0.06);
        assertEquals("[]", App.result(folder).get("warnings").toString());
    }
}
