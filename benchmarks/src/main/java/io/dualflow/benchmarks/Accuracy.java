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
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Compares the default, which is preconditioned, with the plain flow on many simulated scans. */
final class Accuracy {
    private Accuracy() {}

    /** Returns, for each object, the ratios of error and of evaluations over all sizes, geometries and noise levels. */
    static Map<String, Object> sweep() {
        Map<String, Object> ratios = new LinkedHashMap<>();
        objects().forEach((name, truth) -> {
            List<Double> errors = new ArrayList<>();
            List<Double> savings = new ArrayList<>();
            for (Operator scan : scans()) {
                for (double noise : new double[] {0.03, 0.01, 0.003}) {
                    Data data = Problems.simulated(
                                    scan, truth.apply(scan.domain().shape()[0]), noise)
                            .data();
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
            ratios.put(name, Map.of("errors", errors, "savings", savings));
        });
        return ratios;
    }

    private static List<Operator> scans() {
        return Stream.of(48, 96)
                .flatMap(size -> Stream.of(
                        Problems.beam(size, 16),
                        Problems.beam(size, 45),
                        Problems.beam(size, 180),
                        Problems.beam(size, 45).with("angles", "0..100")))
                .map(Plugins.load()::operator)
                .toList();
    }

    /** Returns each object's truth for a size. */
    private static Map<String, IntFunction<Object>> objects() {
        Map<String, IntFunction<Object>> objects = new LinkedHashMap<>();
        objects.put("head phantom", size -> "shepp-logan");
        objects.put(
                "two discs",
                image((x, y) ->
                        (Math.hypot(x + 0.05, y) < 0.33 ? 1 : 0) + (Math.hypot(x - 0.1, y + 0.08) < 0.12 ? 0.7 : 0)));
        objects.put(
                "textured disc",
                image((x, y) -> Math.hypot(x, y) < 0.45
                        ? 2 + Math.sin(300 * x * y) + Math.signum(Math.sin(25 * x + 9 * y)) / 2
                        : 0));
        objects.put("tilted box", image((x, y) -> Math.abs(x + 0.3 * y) < 0.3 && Math.abs(y - 0.3 * x) < 0.2 ? 1 : 0));
        objects.put(
                "shell with a soft core",
                image((x, y) ->
                        (Math.abs(Math.hypot(x, 1.2 * y) - 0.4) < 0.03 ? 1 : 0) + Math.exp(-40 * (x * x + y * y))));
        objects.put(
                "ripples",
                image((x, y) -> Math.max(0, 0.2 - x * x - y * y) * (2 + Math.sin(30 * x) * Math.cos(22 * y + 9 * x))));
        objects.put("cone", image((x, y) -> Math.max(0, 0.4 - Math.hypot(x - 0.03, 1.2 * y))));
        objects.put("smooth blob", image((x, y) -> Math.exp(-20 * (x * x + y * y))));
        return objects;
    }

    private static IntFunction<Object> image(DoubleBinaryOperator value) {
        return size -> {
            double[] pixels = new double[size * size];
            for (int row = 0; row < size; row++) {
                for (int column = 0; column < size; column++) {
                    pixels[row * size + column] =
                            value.applyAsDouble((double) column / size - 0.5, (double) row / size - 0.5);
                }
            }
            return new DenseArray(new int[] {size, size}, pixels);
        };
    }
}
