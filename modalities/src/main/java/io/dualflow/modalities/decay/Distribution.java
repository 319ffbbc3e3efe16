package io.dualflow.modalities.decay;

import io.dualflow.core.Findings;
import io.dualflow.core.Space;
import io.dualflow.core.Spread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Summarizes a distribution of relaxation times: its total amplitude, its logarithmic mean and its peaks. */
final class Distribution {
    /** A peak with less than this share of the total is not listed. */
    private static final double LEAST_PEAK = 0.01;

    static final String LOG_MEAN = "logMean";
    static final String TOTAL = "totalAmplitude";

    private Distribution() {}

    static Map<String, double[]> band(double[] solution, Spread spread) {
        List<Spread.Offset> offsets = IntStream.range(0, solution.length)
                .mapToObj(point -> offset(spread, solution.length, point, point + 1, i -> 1))
                .toList();
        Map<String, double[]> band = new LinkedHashMap<>();
        band.put(
                "low",
                IntStream.range(0, solution.length)
                        .mapToDouble(i -> Math.max(
                                Math.min(0, solution[i]),
                                solution[i] + offsets.get(i).low()))
                        .toArray());
        band.put(
                "high",
                IntStream.range(0, solution.length)
                        .mapToDouble(i -> solution[i] + offsets.get(i).high())
                        .toArray());
        return band;
    }

    /** Returns the uncertainty of a weighted sum over a stretch of the grid. */
    private static Spread.Offset offset(Spread spread, int size, int from, int to, IntToDoubleFunction coefficient) {
        double[] coefficients = new double[size];
        Arrays.setAll(coefficients, i -> i >= from && i < to ? coefficient.applyAsDouble(i) : 0);
        return spread.of(coefficients);
    }

    /**
     * Adds the intervals of the amplitude and of the logarithmic mean over a range of the grid. Their keys are the two
     * names with {@code Low} and {@code High} appended.
     */
    private static void addIntervals(
            Map<String, Object> figures,
            List<String> names,
            Space space,
            double[] amplitudes,
            int from,
            int to,
            Spread spread) {
        double[] grid = space.grid().orElseThrow();
        double sum = Arrays.stream(amplitudes, from, to).sum();
        double mean = logMean(grid, amplitudes, from, to);
        Spread.Offset more = offset(spread, grid.length, from, to, space::weight);
        Spread.Offset later =
                offset(spread, grid.length, from, to, i -> space.weight(i) * Math.log(grid[i] / mean) / sum);
        figures.put(names.get(0) + "Low", Math.max(0, sum + more.low()));
        figures.put(names.get(0) + "High", sum + more.high());
        figures.put(names.get(1) + "Low", mean * Math.exp(later.low()));
        figures.put(names.get(1) + "High", mean * Math.exp(later.high()));
    }

    static Findings sumUp(Space space, double[] solution, Optional<Spread> spread) {
        return new Findings(doubts(solution), describe(space, solution, spread));
    }

    /** Returns {@code logMean}, {@code totalAmplitude} and {@code peaks}, each of which runs from valley to valley. */
    private static Map<String, Object> describe(Space space, double[] solution, Optional<Spread> spread) {
        Optional<double[]> grid = space.grid();
        double[] amplitudes = IntStream.range(0, solution.length)
                .mapToDouble(i -> space.weight(i) * solution[i])
                .toArray();
        double total = Arrays.stream(amplitudes).sum();
        Map<String, Object> details = new LinkedHashMap<>(Map.of(TOTAL, total));
        if (grid.isEmpty() || !(total > 0)) {
            return details;
        }
        details.put(LOG_MEAN, logMean(grid.get(), amplitudes, 0, amplitudes.length));
        spread.ifPresent(known ->
                addIntervals(details, List.of(TOTAL, LOG_MEAN), space, amplitudes, 0, amplitudes.length, known));
        List<Map<String, Object>> peaks = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= amplitudes.length; i++) {
            if (i >= amplitudes.length - 1
                    ? i == amplitudes.length
                    : amplitudes[i] <= amplitudes[i - 1] && amplitudes[i] < amplitudes[i + 1]) {
                double amplitude = Arrays.stream(amplitudes, start, i).sum();
                if (amplitude >= LEAST_PEAK * total) {
                    peaks.add(new TreeMap<>(Map.of(
                            "time",
                            logMean(grid.get(), amplitudes, start, i),
                            "amplitude",
                            amplitude,
                            "share",
                            amplitude / total)));
                    if (spread.isPresent()) {
                        addIntervals(
                                peaks.get(peaks.size() - 1),
                                List.of("amplitude", "time"),
                                space,
                                amplitudes,
                                start,
                                i,
                                spread.get());
                    }
                }
                start = i;
            }
        }
        details.put("peaks", peaks);
        spread.ifPresent(known -> details.put(
                "intervals",
                "Low to High is 90%, from the noise. It leaves out a wrong model, and parts that the solution lacks."));
        return details;
    }

    /** Warns of a distribution that still rises at an end of its grid, with a peak's worth of amplitude there. */
    private static List<String> doubts(double[] amplitudes) {
        int last = amplitudes.length - 1;
        double least = LEAST_PEAK * Arrays.stream(amplitudes).sum();
        List<String> doubts = new ArrayList<>();
        if (last > 0 && amplitudes[0] > Math.max(least, amplitudes[1])) {
            doubts.add(
                    "Amplitude piles up at the shortest time of the grid: a part may relax before the first sample.");
        }
        if (last > 0 && amplitudes[last] > Math.max(least / 2, amplitudes[last - 1])) {
            doubts.add("Amplitude piles up at the longest time of the grid, which raises logMean. That is a baseline"
                    + " offset, or a part that is slower than the record is long.");
        }
        return doubts;
    }

    private static double logMean(double[] times, double[] amplitudes, int from, int to) {
        return Math.exp(IntStream.range(from, to)
                        .mapToDouble(i -> amplitudes[i] * Math.log(times[i]))
                        .sum()
                / Arrays.stream(amplitudes, from, to).sum());
    }
}
