package com.example;

import io.dualflow.core.Data;
import io.dualflow.core.Operator;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Result;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Plugins;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Finds a density from its blurred, noisy image. */
public final class Solve {
    private Solve() {}

    public static void main(String[] arguments) {
        Operator blur = Plugins.load()
                .operator(Choice.of("fredholm").with("kernel", "exp(-(s - t)^2 / 0.01)").with("points", 200));
        double[] truth = IntStream.range(0, 200).mapToDouble(i -> Math.exp(-Math.pow((i - 80) / 20.0, 2))).toArray();
        double[] y = new double[200];
        blur.apply(truth, y);
        Random random = new Random(1);
        Arrays.setAll(y, i -> y[i] + 0.001 * random.nextGaussian());

        Pipeline pipeline = Pipeline.builder(blur)
                .regularizer(Choice.of("l2").with("lower", 0))
                .stop(Choice.of("discrepancy").with("tau", 1.1))
                .build();
        Result result = pipeline.solve(Data.of(y).withSigma(0.001).withTruth(truth));
        System.out.println(result.outcome() + ", error " + result.relativeError().orElseThrow());
    }
}
