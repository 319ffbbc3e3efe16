package io.dualflow.benchmarks;

import com.sun.management.ThreadMXBean;
import io.dualflow.app.DualFlow;
import io.dualflow.app.DualFlowModule;
import io.dualflow.app.store.Json;
import io.dualflow.core.Data;
import io.dualflow.core.Input;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Pipeline;
import io.dualflow.core.Result;
import io.dualflow.core.Run;
import io.dualflow.core.Study;
import io.dualflow.core.kernel.Parallel;
import io.dualflow.core.plugin.Choice;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.Formats;
import io.dualflow.formats.Scan;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measurements that need a JVM of their own. Each prints one line of JSON. */
public final class Probe {
    private Probe() {}

    /** Takes the name of a measurement, and its arguments. */
    public static void main(String[] arguments) {
        String[] rest = Arrays.copyOfRange(arguments, 1, arguments.length);
        System.out.println(Json.of(
                switch (arguments[0]) {
                    case "phantom" ->
                        Problems.phantom(Problems.scan(256, 45), 0).truth().orElseThrow();
                    case "warm" -> warm(Path.of(rest[0]), Double.parseDouble(rest[1]));
                    case "stack" -> stack(Path.of(rest[0]), Path.of(rest[1]), Double.parseDouble(rest[2]));
                    case "slice" -> slice(Integer.parseInt(rest[0]));
                    case "evaluations" -> evaluations();
                    case "threads" -> threads(Integer.parseInt(rest[0]));
                    case "heap" -> heap(rest);
                    case "read" -> read(Path.of(rest[0]));
                    case "sinogram" -> sinogram(Path.of(rest[0]));
                    case "accuracy" -> Accuracy.sweep();
                    default -> throw new IllegalArgumentException(arguments[0]);
                }));
    }

    private static Map<String, Object> warm(Path sinogram, double noise) {
        Data data = Data.of(load(sinogram).toDense().values()).withNoise(noise);
        double[] truth = Problems.phantom(Problems.scan(256, 45), 0).truth().orElseThrow();
        Result checked = Pipeline.builder(Problems.scan(256, 45)).build().solve(data.withTruth(truth));
        List<Result> results = Stream.generate(
                        () -> Pipeline.builder(Problems.scan(256, 45)).build().solve(data))
                .limit(12)
                .toList()
                .subList(7, 12);
        return Map.of(
                "solve", median(results, Result::solveSeconds),
                "setup", median(results, Result::setupSeconds),
                "evaluations", checked.evaluations(),
                "error", checked.relativeError().orElseThrow());
    }

    /** Times the second of two solves, choosing included, and then whole steps of its flow. */
    private static Map<String, Object> stack(Path stack, Path psf, double offset) {
        Choice deblur = Choice.of("deblur").with("psf", load(psf)).with("offset", offset);
        Input input = Input.of(load(stack).toDense());
        Study.of(deblur, input).solve(0);
        long start = System.nanoTime();
        Study study = Study.of(deblur, input);
        long evaluations = study.solve(0).evaluations();
        double whole = (System.nanoTime() - start) / 1e9;
        Run run = study.start(0, study.data(0), Map.of());
        run.step();
        long before = run.evaluations();
        start = System.nanoTime();
        run.finish();
        return Map.of(
                "whole",
                whole,
                "evaluations",
                evaluations,
                "evaluation",
                (System.nanoTime() - start) / 1e9 / (double) (run.evaluations() - before));
    }

    /** Returns the seconds for one evaluation of a parallel beam and of a fan. They take turns, and the first turns warm up. */
    private static List<double[]> evaluations() {
        List<Operator> beams = List.of(Problems.scan(256, 45), Problems.fan(256, 45));
        return Stream.generate(
                        () -> beams.stream().mapToDouble(Probe::evaluation).toArray())
                .limit(20)
                .toList()
                .subList(8, 20);
    }

    /** Returns the seconds for one evaluation, after warming up on a small scan. */
    private static double slice(int size) {
        return IntStream.of(256, 256, 256, size).mapToDouble(Probe::evaluation).toArray()[3];
    }

    /** Returns the seconds for one evaluation on one thread and on two. They take turns, and the first turn warms up. */
    private static List<double[]> threads(int size) {
        return Stream.generate(() -> IntStream.of(1, 2)
                        .mapToDouble(threads -> Parallel.withThreads(threads, () -> evaluation(size)))
                        .toArray())
                .limit(8)
                .toList()
                .subList(1, 8);
    }

    /** Returns the seconds for one evaluation of a whole default solve with 180 views. */
    private static double evaluation(int size) {
        return evaluation(Problems.scan(size, 180));
    }

    private static double evaluation(Operator scan) {
        Result result = Pipeline.builder(scan).build().solve(Problems.phantom(scan, 0.01));
        return result.solveSeconds()
                / (double) (result.evaluations() - result.history().get(0).evaluations());
    }

    /** Returns the most megabytes that survive a collection while a command runs. */
    private static double heap(String[] command) {
        CompletableFuture<Integer> code =
                CompletableFuture.supplyAsync(() -> DualFlow.run(new DualFlowModule(), command));
        double peak = 0;
        while (!code.isDone()) {
            peak = Math.max(peak, liveMegabytes());
            LockSupport.parkNanos(200_000_000);
        }
        return code.join() == 0 ? peak : Double.NaN;
    }

    private static Map<String, Object> read(Path file) {
        double before = liveMegabytes();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long allocated = threads.getCurrentThreadAllocatedBytes();
        long start = System.nanoTime();
        NumericArray array = load(file);
        double seconds = (System.nanoTime() - start) / 1e9;
        return Map.of(
                "seconds",
                seconds,
                "allocated",
                (double) (threads.getCurrentThreadAllocatedBytes() - allocated) / (1 << 20),
                "held",
                liveMegabytes() - before,
                "shape",
                NumericArray.describe(array.shape()));
    }

    private static double sinogram(Path file) {
        long start = System.nanoTime();
        try (Scan scan = Formats.load().scan(new ArrayLocation(file, ""))) {
            scan.sinogram(scan.slices() / 2);
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private static NumericArray load(Path file) {
        return Formats.load().read(new ArrayLocation(file, ""));
    }

    /** As the collection left it, since other threads allocate again at once. */
    private static double liveMegabytes() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                        .filter(pool -> pool.getCollectionUsage() != null)
                        .mapToDouble(pool -> (double) pool.getCollectionUsage().getUsed())
                        .sum()
                / (1 << 20);
    }

    private static double median(List<Result> results, ToDoubleFunction<Result> figure) {
        return results.stream().mapToDouble(figure).sorted().toArray()[results.size() / 2];
    }
}
