package io.dualflow.benchmarks;

import io.dualflow.app.problem.Problem;
import io.dualflow.app.source.Source;
import io.dualflow.core.Operator;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.formats.Formats;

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

    static Source.Item phantom(Operator operator, double relativeNoise) {
        return simulated(operator, "shepp-logan", relativeNoise);
    }

    static Source.Item simulated(Operator operator, Object truth, double relativeNoise) {
        Problem problem = new Problem();
        problem.set("simulate", "truth", truth, "");
        problem.set("simulate", "relative-noise", relativeNoise, "");
        try (Source source = Source.open(problem, Formats.load())) {
            return source.read(0, operator);
        }
    }
}
