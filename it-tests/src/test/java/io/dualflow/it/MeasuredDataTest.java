package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.dualflow.core.DenseArray;
import io.dualflow.formats.Formats;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Measured scans, photographs and decays, with no noise level and no solver option. Each test prints its score.
 *
 * <p>A test whose name ends in {@code NotRegress} is a regression guard: its bound on the score was set just beside the
 * result.
 */
class MeasuredDataTest {
    @TempDir
    Path folder;

    private Object[] tooth() {
        return new Object[] {"ct", Shared.file("ct/tooth.h5"), "--slices", 0, "--every", 8, "--size", 384};
    }

    private static double shown(String name, double score) {
        System.out.println(name + ": " + score);
        return score;
    }

    private static double detail(JsonObject result, String key) {
        return shown(key, result.getAsJsonObject("details").get(key).getAsDouble());
    }

    @Test
    void theToothWithItsCenterFoundDoesNotRegress() {
        assertEquals(295.89, detail(App.solve(folder, tooth()), "center"), 0.5);
        assertTrue(shown("tooth misfit", Scores.toothMisfit(App.solution(folder))) <= 0.0222);
    }

    @Test
    void theToothWithItsCenterGivenIsAsGoodAsThePlainFlow() {
        App.solve(folder.resolve("default"), tooth(), "--center", 295.89);
        App.solve(folder.resolve("plain"), tooth(), "--center", 295.89, "--set", "integrator.type=rkc");
        double misfit =
                shown("tooth misfit, center given", Scores.toothMisfit(App.solution(folder.resolve("default"))));
        assertTrue(misfit <= 0.025);
        assertTrue(misfit
                <= 1.05 * shown("tooth misfit, plain flow", Scores.toothMisfit(App.solution(folder.resolve("plain")))));
    }

    @Test
    void holdingOutWorksOnTheToothByItself() {
        App.solve(folder, tooth(), "--set", "stop.type=holdout");
        assertTrue(shown("tooth misfit, holdout", Scores.toothMisfit(App.solution(folder))) < 0.0286);
    }

    @ParameterizedTest
    @CsvSource({"--center,302,near 295", "--center,319.5,near 295", "--noise,0.1,too small"})
    void aWrongCenterOrNoiseLevelStalls(String flag, String value, String cause) {
        App.Output output = App.run(tooth(), flag, value, "--out", folder).expect(3);
        JsonObject result = App.result(folder);
        assertEquals("stalled", result.get("outcome").getAsString());
        assertTrue(output.err().contains(cause), output.err());
        assertTrue(shown("evaluations to stall", result.get("evaluations").getAsInt()) < 500);
        List<String> history =
                Formats.text(folder.resolve("history.csv")).lines().toList();
        double kept = result.get("t").getAsDouble();
        assertTrue(kept > 0);
        // The history of a rehearsed run ends at its result.
        if (flag.equals("--noise")) {
            assertTrue(kept < Double.parseDouble(history.get(history.size() - 1).split(",")[0]) / 2);
            assertTrue(shown("misfit kept", Scores.toothMisfit(App.solution(folder))) < 0.025);
        }
    }

    @Test
    void theNeutronScanShowsFourRods() {
        JsonObject result =
                App.solve(folder, "ct", Shared.file("ct/neutron_360.tif"), "--angles", "0..360", "--every", 3);
        assertEquals(244.75, detail(result, "center"), 1);
        assertTrue(result.get("warnings").toString().contains("not above the dark level"));
        double[] image = App.solution(folder);
        assertTrue(Arrays.stream(image).allMatch(Double::isFinite));
        double level = Arrays.stream(image).max().orElseThrow() / 8;
        List<Integer> areas = IntStream.range(0, image.length)
                .map(i -> erase(image, i, level))
                .filter(area -> area > 20)
                .boxed()
                .toList();
        assertEquals(4, areas.size(), areas.toString());
        assertTrue(Collections.max(areas) < 1.25 * Collections.min(areas), areas.toString());
    }

    /** Clears the region above a level that holds a pixel, and returns its area. */
    private static int erase(double[] image, int start, double level) {
        Deque<Integer> open = new ArrayDeque<>(List.of(start));
        int area = 0;
        while (!open.isEmpty()) {
            int pixel = open.pop();
            if (pixel >= 0 && pixel < image.length && image[pixel] > level) {
                image[pixel] = 0;
                area++;
                open.addAll(List.of(pixel - 1, pixel + 1, pixel - 503, pixel + 503));
            }
        }
        return area;
    }

    @Test
    void sixtyDegreesOfAFanDoNotRegress() {
        assertTrue(shown("HTC correlation", disc()) >= 0.7245);
    }

    @Test
    void sixtyDegreesWithInputsFittedToTheAnswerDoNotRegress() {
        double correlation = disc(
                "--support",
                Shared.file("tomography/htc2022_ta_support.png"),
                "--hardening=-0.0478,0.0864",
                "--set=regularizer.upper=0.0403");
        assertTrue(shown("HTC correlation, with knowledge", correlation) >= 0.95);
    }

    private double disc(Object... knowledge) {
        App.solve(
                folder,
                "ct",
                Shared.file("ct/htc2022_ta_60.mat"),
                "--source-origin",
                410.66,
                "--source-detector",
                553.74,
                "--pitch",
                0.2,
                "--size",
                256,
                "--pixel",
                0.296644,
                knowledge);
        DenseArray full = Shared.array("ct/htc2022_ta_segmentation.png");
        int channels = full.values().length / (512 * 512);
        double[] reference = IntStream.range(0, 256 * 256)
                .mapToDouble(i -> Math.signum(full.values()[(i / 256 * 1024 + i % 256 * 2) * channels]))
                .toArray();
        return Scores.correlation(App.solution(folder), reference);
    }

    @Test
    void fourShakenPhotographsDoNotRegress() {
        double sum = 0;
        for (int i = 1; i <= 4; i++) {
            Path out = folder.resolve("photo" + i);
            App.solve(
                    out,
                    "deblur",
                    Shared.file("deblur/blurred" + i + ".png"),
                    "--psf",
                    Shared.file("deblur/psf" + i + ".npy"));
            sum += Scores.psnr(App.solution(out), Shared.array("deblur/sharp" + i + ".png"));
        }
        assertTrue(shown("mean PSNR", sum / 4) >= 32.4);
    }

    @Test
    void aRocksDecayAgreesWithTheInstrument() {
        JsonObject result = App.solve(folder, "decay", Shared.file("decay/CPMG_bunter.txt"));
        assertEquals(12.777, detail(result, "logMean"), 0.02 * 12.777);
        // The file's header gives Signal=49476 at the first echo, a little after t = 0.
        assertEquals(49_476, detail(result, "totalAmplitude"), 0.05 * 49_476);
    }

    @ParameterizedTest
    @CsvSource({"cpmg.dps,t2,1,2", "CPMG_graphene.csv,t2,0,1", "IR_sandstone.csv,t1,0,1"})
    void otherExportsAreFittedToTheirNoise(String file, String kernel, String time, String signal) {
        JsonObject result = App.solve(folder, "decay", Shared.file("decay/" + file), "--kernel", kernel);
        JsonObject columns = result.getAsJsonObject("details").getAsJsonObject("columns");
        assertEquals(
                List.of(time, signal),
                List.of(columns.get("time").getAsString(), columns.get("signal").getAsString()));
        assertTrue(detail(result, "residualOverNoise") < 1.5);
    }
}
