package io.dualflow.benchmarks;

import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Result;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Plugins;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** Compares the default, which is preconditioned, with the plain flow on many simulated scans. */
final class Accuracy {
    private static final int SIZE = 96;

    private Accuracy() {}

    /** Returns, for each object, the ratios of error and of evaluations over all geometries and noise levels. */
    static Map<String, Object> sweep() {
        Map<String, Object> objects = new LinkedHashMap<>();
        objects.put("head phantom", "shepp-logan");
        objects.put(
                "two discs",
                image((x, y) ->
                        (Math.hypot(x + 0.05, y) < 0.33 ? 1 : 0) + (Math.hypot(x - 0.1, y + 0.08) < 0.12 ? 0.7 : 0)));
        objects.put(
                "textured disc",
                image((x, y) -> Math.hypot(x, y) < 0.45
                        ? 2 + Math.sin(300 * x * y) + Math.signum(Math.sin(25 * x + 9 * y)) / 2
                        : 0));
        objects.put("smooth blob", image((x, y) -> Math.exp(-20 * (x * x + y * y))));
        objects.replaceAll((name, truth) -> {
            List<Double> errors = new ArrayList<>();
            List<Double> savings = new ArrayList<>();
            for (Choice beam : List.of(
                    Problems.beam(SIZE, 16),
                    Problems.beam(SIZE, 45),
                    Problems.beam(SIZE, 180),
                    Problems.beam(SIZE, 45).with("angles", "0..100"))) {
                Operator scan = Plugins.load().operator(beam);
                for (double noise : new double[] {0.03, 0.01, 0.003}) {
                    Data data = Problems.simulated(scan, truth, noise).data();
                    Result fast = Pipeline.builder(scan).build().solve(data);
                    Result plain = Pipeline.builder(scan)
                            .integrator(Choice.of("rkc"))
                            .build()
                            .solve(data);
                    errors.add(fast.relativeError().orElseThrow()
                            / plain.relativeError().orElseThrow());
                    savings.add((double) plain.evaluations() / (double) fast.evaluations());
                }
            }
            return Map.of("errors", errors, "savings", savings);
        });
        return objects;
    }

    private static DenseArray image(DoubleBinaryOperator value) {
        return new DenseArray(
                new int[] {SIZE, SIZE},
                IntStream.range(0, SIZE)
                        .boxed()
                        .flatMapToDouble(row -> IntStream.range(0, SIZE)
                                .mapToDouble(column ->
                                        value.applyAsDouble((double) column / SIZE - 0.5, (double) row / SIZE - 0.5)))
                        .toArray());
    }
}
