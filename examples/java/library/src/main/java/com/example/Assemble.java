package com.example;

import io.dualflow.core.Data;
import io.dualflow.core.Decision;
import io.dualflow.core.Operator;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Result;
import io.dualflow.core.Run;
import io.dualflow.core.Space;
import io.dualflow.core.StoppingRule;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Builds an operator and a rule from parts, watches a run, and solves many problems at once. */
public final class Assemble {
    private Assemble() {}

    public static void main(String[] arguments) {
        Space space = Space.of(50);
        Operator sum = Operator.of(
                space,
                space,
                (x, y) -> Arrays.setAll(y, i -> x[i] + (i > 0 ? y[i - 1] : 0)),
                (y, x) -> Arrays.setAll(x, j -> Arrays.stream(y, j, y.length).sum()));

        boolean[] kept = new boolean[50];
        Arrays.fill(kept, 0, 25, true);
        Operator both = Operator.stack(sum, sum.andThen(sum).times(0.04).masked(kept));

        StoppingRule fitted = (trajectory, state) -> trajectory.now().residual() <= trajectory.noise()
                ? Decision.stop(trajectory.now(), "The noise level was reached.")
                : Decision.proceed();
        StoppingRule late = (trajectory, state) -> trajectory.now().time() > 1e6
                ? Decision.stall(trajectory.now(), "The noise level is out of reach.")
                : Decision.proceed();
        Pipeline pipeline = Pipeline.builder(both).stop(StoppingRule.firstOf(fitted, late)).build();

        List<Data> sets = IntStream.rangeClosed(1, 8).mapToObj(k -> measure(both, k)).toList();

        Run run = pipeline.start(sets.get(0));
        run.onStep(now -> {
            if (now.time() > 0.01) {
                run.cancel();
            }
        });
        System.out.println(run.finish().outcome());

        List<Result> results = sets.parallelStream().map(pipeline::solve).toList();
        System.out.println(results.stream().map(Result::outcome).distinct().toList());
    }

    private static Data measure(Operator operator, int waves) {
        double[] y = new double[operator.range().size()];
        operator.apply(IntStream.range(0, 50).mapToDouble(i -> Math.sin(waves * i / 8.0)).toArray(), y);
        return Data.of(y).withRelativeNoise(0.001);
    }
}
