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

/** Compares the default with the plain flow on many simulated scans and blurred images. */
final class Accuracy {
    private Accuracy() {}

    /** Returns the ratios of each case, by the kind of problem. */
    static Map<String, Object> sweep() {
        Map<String, Object> kinds = new LinkedHashMap<>();
        kinds.put("scans, noise given", sweep(scans(), "discrepancy", 0.03, 0.01, 0.003));
        kinds.put("blurs, noise given", sweep(blurs(), "discrepancy", 0.03, 0.01, 0.003));
        kinds.put("scans, auto", sweep(scans(), "auto", 0.01));
        kinds.put("blurs, auto", sweep(blurs(), "auto", 0.01));
        return kinds;
    }

    private static List<Map<String, Object>> sweep(List<Operator> operators, String rule, double... noises) {
        List<Map<String, Object>> cases = new ArrayList<>();
        objects().forEach((name, truth) -> {
            for (Operator operator : operators) {
                int size = operator.crop()
                        .map(Operator::range)
                        .orElse(operator.domain())
                        .shape()[0];
                for (double noise : noises) {
                    Data data = Problems.simulated(operator, truth.apply(size), noise);
                    cases.add(compare(name, Pipeline.builder(operator).stop(Choice.of(rule)), data));
                }
            }
        });
        return cases;
    }

    /** Returns the default's error over the plain flow's, and the plain flow's evaluations over the default's. */
    private static Map<String, Object> compare(String object, Pipeline.Builder builder, Data data) {
        Result fast = builder.build().solve(data);
        Result plain = builder.integrator(Choice.of("rkc")).build().solve(data);
        double error =
                fast.relativeError().orElseThrow() / plain.relativeError().orElseThrow();
        double saving = (double) plain.evaluations() / (double) fast.evaluations();
        return Map.of("object", object, "error", error, "saving", saving);
    }

    /** A narrow and a wide Gaussian, a defocus and a motion. */
    private static List<Operator> blurs() {
        List<DoubleBinaryOperator> psfs = List.of(
                (x, y) -> Math.exp(-70 * (x * x + y * y)),
                (x, y) -> Math.exp(-20 * (x * x + y * y)),
                (x, y) -> Math.hypot(x, y) < 0.3 ? 1 : 0,
                (x, y) -> Math.abs(y - 0.5 * x) < 0.05 ? 1 : 0);
        return Stream.of(48, 96)
                .flatMap(size -> psfs.stream()
                        .map(psf -> Choice.of("convolution")
                                .with("size", size)
                                .with("psf", image(psf).apply(12))
                                .with("normalize", true)))
                .map(Plugins.load()::operator)
                .toList();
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
        objects.put(
                "soft discs",
                image((x, y) -> 2
                        - Math.tanh(50 * (Math.hypot(x + 0.05, y) - 0.33))
                        - Math.tanh(50 * (Math.hypot(x - 0.1, y + 0.08) - 0.12))));
        objects.put(
                "grains",
                image((x, y) -> Math.hypot(x, y) < 0.4 && Math.sin(21 * x + 8 * y) * Math.sin(17 * y) > 0.8 ? 1 : 0));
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
