package io.dualflow.benchmarks;

import io.dualflow.app.source.Simulation;
import io.dualflow.core.Data;
import io.dualflow.core.Operator;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Plugins;
import java.util.List;

/** The scans that the benchmarks solve. */
final class Problems {
    private Problems() {}

    /** At 256 and 45 this is the paper's geometry. */
    static Choice beam(int size, int views) {
        return Choice.of("parallel-beam")
                .with("size", size)
                .with("angles", "1..<181")
                .with("views", views)
                .with("bins", size * 367 / 256);
    }

    static Operator scan(int size, int views) {
        return Plugins.load().operator(beam(size, views));
    }

    static Operator fan(int size, int views) {
        return Plugins.load()
                .operator(new Choice("fan-beam", beam(size, views).values())
                        .with("source-origin", 1000)
                        .with("source-detector", 1500)
                        .with("pitch", 1.5));
    }

    /** A cube, with the source four sides away: a half-angle of 7 degrees. */
    static Operator cone(int size, int views) {
        return Plugins.load()
                .operator(Choice.of("cone-beam")
                        .with("bins", size)
                        .with("angles", "1..<361")
                        .with("views", views)
                        .with("source-origin", 4 * size)
                        .with("source-detector", 6 * size)
                        .with("pitch", 1.5));
    }

    static Data phantom(Operator operator, double relativeNoise) {
        return simulated(operator, "shepp-logan", relativeNoise);
    }

    static Data simulated(Operator operator, Object truth, double relativeNoise) {
        return Simulation.on(
                operator,
                Settings.of(Plugins.of(List.of()))
                        .section("simulate")
                        .set("truth", truth)
                        .set("relative-noise", relativeNoise));
    }
}
