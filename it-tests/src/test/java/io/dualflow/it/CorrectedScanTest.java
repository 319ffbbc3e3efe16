package io.dualflow.it;

import static io.dualflow.it.RandomCase.PLUGINS;
import static io.dualflow.it.RandomCase.relativeError;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Correction;
import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.Operator;
import io.dualflow.core.Outcome;
import io.dualflow.core.Result;
import io.dualflow.core.Run;
import io.dualflow.core.Study;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.CorrectionProvider;
import io.dualflow.it.Instrument.Fault;
import io.dualflow.it.Instrument.Specimen;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code ct} makes of scans with an instrument's faults, and of what a user knows. */
class CorrectedScanTest {
    private static final Choice CT = Choice.of("ct").with("angles", "0..<180");
    private static final Choice FIXED = CT.with("regularizer.epsilon", 0.02);

    private static Result solve(Choice modality, Input scan) {
        return Study.of(PLUGINS, modality, scan).solve(0);
    }

    private static double error(Result result, Specimen specimen) {
        return relativeError(result.solution().values(), specimen.truth());
    }

    /** Stripes beside a wall on the axis are left alone, since the wall looks like them. */
    @ParameterizedTest
    @CsvSource({"CYLINDER,1.2", "WAVES,1.3", "TUBE,1.5"})
    void correctionsHarmNoCleanScanAndTheCostOfFaultsDoesNotRegress(Specimen specimen, double harm) {
        Input clean = Instrument.scan(specimen, 90, 5000);
        Input faulty = Instrument.scan(specimen, 90, 5000, Fault.values());
        double untouched = error(solve(FIXED.with("corrections", "none"), clean), specimen);
        Result mended = solve(FIXED, faulty);
        assertEquals(List.of(), mended.warnings());
        assertEquals(Instrument.CENTER, (Double) mended.details().get("center"), 0.15);
        assertEquals(1, error(solve(FIXED, clean), specimen) / untouched, 0.02);
        System.out.println(specimen + ", faulty over clean: " + error(mended, specimen) / untouched);
        assertTrue(error(mended, specimen) < harm * untouched, error(mended, specimen) + " for " + untouched);
    }

    @ParameterizedTest
    @EnumSource(Fault.class)
    void eachCorrectionMendsItsOwnFault(Fault fault) {
        Input scan = Instrument.scan(Specimen.CYLINDER, 90, 5000, fault);
        double with =
                error(solve(FIXED.with("corrections", fault.name().toLowerCase(Locale.ROOT)), scan), Specimen.CYLINDER);
        double without = error(solve(FIXED.with("corrections", "none"), scan), Specimen.CYLINDER);
        assertTrue(with < 0.85 * without, with + " against " + without);
    }

    @ParameterizedTest
    @EnumSource(Specimen.class)
    void theCenterIsFoundAtALowDose(Specimen specimen) {
        Result result =
                solve(CT.with("stop.type", "a-priori").with("stop.time", 0), Instrument.scan(specimen, 180, 300));
        assertEquals(Instrument.CENTER, (Double) result.details().get("center"), 0.15);
    }

    @ParameterizedTest
    @EnumSource(
            value = Specimen.class,
            names = {"CYLINDER", "WAVES"})
    void theHeldOutViewsChooseWell(Specimen specimen) {
        Input scan = Instrument.scan(specimen, 120, 500);
        Study study = Study.of(PLUGINS, CT, scan);
        Result chosen = study.solve(0);
        assertEquals(3, study.candidates().size());
        List<Result> each = Stream.of(0.0, 0.02, 0.08)
                .map(epsilon -> solve(CT.with("regularizer.epsilon", epsilon), scan))
                .toList();
        DoubleSummaryStatistics errors =
                each.stream().mapToDouble(result -> error(result, specimen)).summaryStatistics();
        assertTrue(
                error(chosen, specimen) < 1.05 * errors.getMin() && errors.getMax() > 1.08 * errors.getMin(),
                error(chosen, specimen) + " in " + errors);
        // Choosing changes nothing but the cost.
        Result same = each.stream()
                .filter(result -> Arrays.equals(
                        result.solution().values(), chosen.solution().values()))
                .findAny()
                .orElseThrow();
        assertTrue(chosen.evaluations() > same.evaluations() + 20);
    }

    /** At a low dose the scores of a smooth object's candidates are nearly equal, while their errors are not. */
    @Test
    void noDrawOfTheNoiseMakesASmoothObjectLoseOver5Percent() {
        for (int draw = 0; draw < 4; draw++) {
            Input scan = Instrument.scan(Specimen.DOME, 120, 300, draw);
            double best = Stream.of(0.0, 0.02, 0.08, 0.3)
                    .mapToDouble(epsilon -> error(solve(CT.with("regularizer.epsilon", epsilon), scan), Specimen.DOME))
                    .min()
                    .orElseThrow();
            assertEquals(1, error(solve(CT, scan), Specimen.DOME) / best, 0.05, "draw " + draw);
        }
    }

    @Test
    void aRunResumesExactlyFromEveryStepOfBothPasses() {
        Study study = Study.of(PLUGINS, FIXED, Instrument.scan(Specimen.TUBE, 24, 1000, Fault.values()));
        Data data = study.data(0);
        double[] whole = study.solve(0).solution().values();
        Run run = study.start(0, data, Map.of());
        while (run.step()) {
            Map<String, double[]> saved = new HashMap<>();
            run.save((name, values) -> saved.put(name, values.clone()));
            run = study.start(0, data, saved);
        }
        assertArrayEquals(whole, run.finish().solution().values());
    }

    @Test
    void aNoiseLevelKeepsItsPlainMeaning() {
        Study study = Study.of(PLUGINS, CT.with("noise", 1), Instrument.scan(Specimen.TUBE, 24, 1000));
        assertTrue(Arrays.stream(study.data(0).weights()).allMatch(weight -> weight == 0 || weight == 1));
    }

    @Test
    void aSupportAndTheHardeningAreHeeded() {
        int side = 48;
        Operator scan = PLUGINS.operator(DefaultsTest.SCAN.with("bins", side));
        double[] truth = Samples.image(scan.domain());
        // This is the inverse of y + 0.2 y².
        double[] hardened = Arrays.stream(RandomCase.apply(scan, truth))
                .map(y -> (Math.sqrt(1 + 0.8 * y) - 1) / 0.4)
                .toArray();
        Input input = Input.of(new DenseArray(scan.range().shape(), DefaultsTest.noisy(hardened, 0.003, 1)));
        Choice known = FIXED.with("hardening", "0.2,0").with("support", new DenseArray(new int[] {side, side}, truth));
        double[] x = solve(known, input).solution().values();
        assertTrue(IntStream.range(0, x.length).allMatch(i -> truth[i] > 0 || x[i] == 0));
        assertEquals(0, relativeError(x, truth), 0.04);
        assertTrue(relativeError(solve(FIXED, input).solution().values(), truth) > 0.12);
        Jars.assertHolds(
                assertThrows(InputException.class, () -> solve(known.with("size", 40), input))
                        .getMessage(),
                "support is 48 x 48",
                "40 x 40");
        Jars.assertHolds(
                assertThrows(InputException.class, () -> solve(known.with("hardening", "0.2"), input))
                        .getMessage(),
                "C2,C3");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theBackProjectionIsTheObject(boolean fan) {
        Map<String, Object> lengths =
                fan ? Map.of("source-origin", 120, "source-detector", 240, "pitch", 1.0) : Map.of("pitch", 0.5);
        Choice beam = new Choice(fan ? "fan-beam" : "parallel-beam", lengths)
                .with("angles", "0..<360")
                .with("center", 33.2);
        Operator scan = PLUGINS.operator(beam.with("size", 64).with("bins", 64).with("views", 120));
        double[] blob = IntStream.range(0, 64 * 64)
                .mapToDouble(i -> 0.1 * Math.exp(-Math.pow(Math.hypot(i % 64 - 40, i / 64 - 22) / 6, 2)))
                .toArray();
        Study study = Study.of(
                PLUGINS,
                new Choice("ct", beam.values()).with("stop.type", "heuristic"),
                Input.of(new DenseArray(scan.range().shape(), RandomCase.apply(scan, blob))));
        double[] plain = study.comparisons(0).get("Filtered back-projection");
        // The corners are not seen in every view.
        Arrays.setAll(plain, i -> Math.hypot(i % 64 - 31.5, i / 64 - 31.5) < 28 ? plain[i] : 0);
        assertEquals(0, relativeError(plain, blob), 0.04);
    }

    @Test
    void wideRipplesGoIfTheAirShowsThem() {
        int bins = 300;
        Random random = new Random(1);
        Operator scan = PLUGINS.operator(
                DefaultsTest.SCAN.with("views", 128).with("bins", bins).with("size", 200));
        double[] clean = RandomCase.apply(scan, Samples.image(scan.domain()));
        Arrays.setAll(clean, i -> clean[i] + 0.01 * random.nextGaussian());
        double[] rippled = IntStream.range(0, clean.length)
                .mapToDouble(i -> clean[i] + 0.01 * Math.sin(i % bins / 2.5))
                .toArray();
        Correction rings =
                PLUGINS.get(CorrectionProvider.class, "rings").create(Arguments.of("rings", List.of(), Map.of()));
        ToDoubleFunction<double[]> left = y -> relativeError(
                        rings.apply(Data.of(new DenseArray(scan.range().shape(), y)))
                                .data()
                                .values(),
                        clean)
                / relativeError(rippled, clean);
        assertTrue(
                left.applyAsDouble(rippled) < 0.6 && left.applyAsDouble(clean) < 0.15,
                left.applyAsDouble(rippled) + ", " + left.applyAsDouble(clean));
    }

    private static Input changed(Input scan, IntToDoubleFunction factor) {
        double[] counts = scan.read().values();
        return Input.of(
                new DenseArray(
                        scan.shape(),
                        IntStream.range(0, counts.length)
                                .mapToDouble(i -> factor.applyAsDouble(i) * counts[i])
                                .toArray()),
                Map.of("flats", scan.part("flats").orElseThrow().read()));
    }

    private static Result posed(Input scan) {
        return solve(CT.with("stop.type", "a-priori").with("stop.time", 0), scan);
    }

    @Test
    void deadViewsAndEndBinsHideNeitherTheCenterNorTheDrift() {
        int side = Instrument.SIDE;
        Result result = posed(changed(
                Instrument.scan(Specimen.CYLINDER, 40, 5000, Fault.DRIFT),
                i -> i / side == 12 || (i + 4) % side < 8 ? Double.NaN : 1));
        assertEquals(Instrument.CENTER, (Double) result.details().get("center"), 0.15);
        Jars.assertHolds(result.details().toString(), "offset of its own");
    }

    @Test
    void deadEndBinsDoNotHideThatTheObjectGoesOn() {
        Result result = posed(changed(
                Instrument.scan(Specimen.CYLINDER, 40, 5000), i -> (i + 20) % Instrument.SIDE < 40 ? Double.NaN : 1));
        Jars.assertHolds(result.warnings().toString(), "reaches the end of the detector");
    }

    @Test
    void aNoisySliceIsNoReferenceAndAWideOneIsNamed() {
        int bins = 48;
        double[] good = Samples.sinogram(DefaultsTest.SCAN.with("bins", bins).with("center", 22.5), 1)
                .values();
        Random random = new Random(1);
        double[] volume = IntStream.range(0, 3 * good.length)
                .mapToDouble(i -> switch (i / bins % 3) {
                    case 0 -> 2 * random.nextGaussian();
                    case 1 -> good[i / (3 * bins) * bins + i % bins];
                    default -> 0.01 * Math.sqrt(900 - Math.pow(i % bins - 22.5, 2));
                })
                .toArray();
        Study study = Study.of(
                PLUGINS, FIXED.with("logged", true), Input.of(new DenseArray(new int[] {24, 3, bins}, volume)));
        assertEquals(1, study.reference());
        assertEquals(List.of(), study.solve(1).warnings());
        Jars.assertHolds(study.solve(2).warnings().toString(), "Solve it apart");
    }

    @Test
    void aWedgeIsAWedgeWhereverItsAnglesStart() {
        double[] angles = IntStream.range(0, 24)
                .mapToDouble(view -> (310 + 4 * view) % 360)
                .toArray();
        Input scan = Input.of(Samples.sinogram(DefaultsTest.SCAN.with("angles", angles), 1));
        assertEquals(
                Map.of(), Study.of(PLUGINS, CT.with("angles", angles), scan).candidates());
    }

    @Test
    void aChoiceThatTimeCutsShortSaysSo() {
        Result result = solve(CT.with("flow.max-seconds", 1e-9), Instrument.scan(Specimen.TUBE, 24, 1000));

        assertEquals(Outcome.BUDGET_EXHAUSTED, result.outcome());
        Jars.assertHolds(result.warnings().toString(), "candidate 1 of 4", "max-seconds");
        assertTrue(error(result, Specimen.TUBE) < 1);
    }
}
