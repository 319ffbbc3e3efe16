package com.example;

import io.dualflow.core.*;
import io.dualflow.core.plugin.*;
import java.util.*;
import java.util.stream.IntStream;

/** Lets a regularizer of our own, which expects values to fall with the index, compete with l2. */
public record Compete() implements Regularizer {
    public double value(double[] x) {
        return IntStream.range(0, x.length).mapToDouble(i -> (1 + i * i) * x[i] * x[i] / 2).sum();
    }
    public void conjugateGradient(double[] xi, double[] x, RunState state) { Arrays.setAll(x, i -> xi[i] / (1 + i * i)); }
    public Convexity convexity() { return new Convexity(0.5, Norm.L2); }

    public static void main(String[] arguments) {
        Random random = new Random(1);
        DenseArray entries = new DenseArray(new int[] {60, 200}, random.doubles(60 * 200, -1, 1).toArray());
        Operator matrix = Plugins.load().operator(Choice.of("matrix").with("file", entries));
        double[] y = new double[60];
        matrix.apply(IntStream.range(0, 200).mapToDouble(i -> 1.0 / (1 + i)).toArray(), y);

        Pipeline pipeline = Pipeline.builder(matrix).candidates(Choice.of("l2")).candidate("falling", new Compete()).build();
        Result result = pipeline.start(Data.of(y).withSigma(0.01)).onProgress(System.out::println).finish();
        System.out.println(result.outcome() + " with " + result.details().get("chosen"));
    }
}
