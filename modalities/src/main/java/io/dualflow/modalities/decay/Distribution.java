package io.dualflow.modalities.decay;

import io.dualflow.core.Findings;
import io.dualflow.core.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The figures that people quote of a distribution of relaxation times. */
final class Distribution {
    /** A peak with less than this share of the total is not listed. */
    private static final double LEAST_PEAK = 0.01;

    private Distribution() {}

    static Findings sumUp(Space space, double[] solution) {
        return new Findings(doubts(solution), describe(space, solution));
    }

    /** Returns {@code logMean}, {@code totalAmplitude} and {@code peaks}, each of which runs from valley to valley. */
    private static Map<String, Object> describe(Space space, double[] solution) {
        Optional<double[]> grid = space.grid();
        double[] amplitudes = IntStream.range(0, solution.length)
                .mapToDouble(i -> space.weight(i) * solution[i])
                .toArray();
        double total = Arrays.stream(amplitudes).sum();
        Map<String, Object> details = new LinkedHashMap<>(Map.of("totalAmplitude", total));
        if (grid.isEmpty() || !(total > 0)) {
            return details;
        }
        details.put("logMean", logMean(grid.get(), amplitudes, 0, amplitudes.length));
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
                }
                start = i;
            }
        }
        details.put("peaks", peaks);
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
