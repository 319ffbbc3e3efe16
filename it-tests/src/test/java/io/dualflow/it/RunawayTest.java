package io.dualflow.it;

import static io.dualflow.it.DefaultsTest.discs;
import static io.dualflow.it.DefaultsTest.noisy;
import static io.dualflow.it.PlainFlowTest.gaussianBlur;
import static io.dualflow.it.RandomCase.PLUGINS;
import static io.dualflow.it.RandomCase.apply;
import static io.dualflow.it.RandomCase.plus;
import static io.dualflow.it.RandomCase.relativeError;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.app.source.Simulation;
import io.dualflow.core.Data;
import io.dualflow.core.Operator;
import io.dualflow.core.Outcome;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Result;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Choice;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The rule auto must tell a solution that swells with noise from one that swells with signal. */
class RunawayTest {
    @Test
    void autoDoesNotChaseCorrelatedNoise() {
        Operator blur = gaussianBlur(13, 2, 80, 80);
        double[] truth = discs(blur.domain());
        double[] exact = apply(blur, truth);
        double[] y = plus(exact, 1, apply(gaussianBlur(13, 0.8, 80, 80), plus(noisy(exact, 0.05, 1), -1, exact)));
        Result result = Pipeline.builder(blur).build().solve(Data.of(y).withTruth(truth));
        assertTrue(
                result.relativeError().orElseThrow() < relativeError(y, truth),
                result.relativeError().toString());
        assertTrue(result.warnings().toString().contains("correlated noise"));
    }

    @Test
    void autoLetsAMissingWedgeFillIn() {
        Operator scan = PLUGINS.operator(Choice.of("parallel-beam")
                .with("size", 96)
                .with("angles", "0..100")
                .with("views", 45)
                .with("bins", 137));
        Data data = Simulation.on(
                scan,
                Settings.of(PLUGINS)
                        .section("simulate")
                        .set("truth", "shepp-logan")
                        .set("relative-noise", 0.01));
        Result informed = Pipeline.builder(scan).build().solve(data);
        Result auto = Pipeline.builder(scan).stop(Choice.of("auto")).build().solve(data);
        double ratio =
                auto.relativeError().orElseThrow() / informed.relativeError().orElseThrow();
        assertTrue(ratio < 1.5, "auto's error is " + ratio + " times that with the noise level given");
        assertFalse(auto.warnings().toString().contains("correlated noise"));
    }

    @Test
    void aBlowUpIsNotBlamedOnTheData() {
        Random random = new Random(1);
        Operator operator = RandomCase.PLUGINS.operator(
                Choice.of("fredholm").with("kernel", "exp(-(s - t)^2 / 0.005)").with("points", 100));
        double[] y = RandomCase.apply(operator, random.doubles(100).toArray());
        double limit = 2
                / Pipeline.builder(operator)
                        .build()
                        .solve(Data.of(y).withRelativeNoise(0.1))
                        .lipschitz();
        Result result = Pipeline.builder(operator)
                .integrator(Choice.of("euler").with("step", 1.15 * limit))
                .build()
                .solve(Data.of(y));
        assertEquals(Outcome.DIVERGED, result.outcome());
    }
}
