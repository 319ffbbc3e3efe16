package io.dualflow.modalities.decay;

import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Findings;
import io.dualflow.core.Measurement;
import io.dualflow.core.Section;
import io.dualflow.core.Settings;
import io.dualflow.core.Space;
import io.dualflow.core.Spread;
import io.dualflow.core.UnknownTerm;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.modalities.decay.corrections.BadEchoesProvider;
import io.dualflow.modalities.decay.corrections.Echoes;
import io.dualflow.modalities.decay.corrections.PolarityProvider;
import io.dualflow.modalities.decay.input.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Relaxation curves. The solution holds the amplitude of each relaxation time, in the input's units. */
final class Decays implements Measurement {
    static final Parameter<String> KERNEL = Parameter.oneOf("kernel", "t2 for a decay, t1 for a recovery.", "t2", "t1")
            .withDefault("t2");
    /**
     * The grid of relaxation times ends at this multiple of the last time, since longer ones cannot be told apart. It
     * begins at the first time, since a faster component could turn the noise of one sample into any amplitude.
     */
    private static final double REACH = 2;

    /** A decay that ends above this share of its start has slower components than the record is long. */
    private static final double UNFINISHED = 0.2;

    private static final double REACH_IF_UNFINISHED = 20;

    private static final int POINTS_PER_DECADE = 20;

    /** The integrator's {@code growth}. Long steps lose no accuracy, since the kernel is very smooth. */
    private static final double GROWTH = 0.5;

    private final Signals signals;
    private final double[] times;
    private final TimeWindows windows;

    /** Used only during set-up, where it records the inversion and the baseline that were derived. */
    private final Arguments arguments;

    private final boolean recovery;
    private final int reference;

    /** Whether a constant is fitted beside the decay. It is false until the problem is posed. */
    private final boolean fitsBaseline;

    Decays(Arguments arguments, Signals signals, Settings settings) {
        this.signals = signals;
        this.arguments = arguments;
        times = signals.times();
        windows = new TimeWindows(times);
        fitsBaseline = false;
        recovery = arguments.get(KERNEL).equals("t1");
        reference = Measurement.strongest(signals.count(), signals::signal);
        Stream.of(PolarityProvider.NAME, BadEchoesProvider.NAME)
                .filter(settings.corrections()::contains)
                .forEach(name ->
                        settings.section("corrections." + name).suggest(Echoes.TIMES.name(), DenseArray.of(times)));
    }

    private Decays(Decays unposed, boolean fitsBaseline) {
        signals = unposed.signals;
        arguments = unposed.arguments;
        times = unposed.times;
        windows = unposed.windows;
        recovery = unposed.recovery;
        reference = unposed.reference;
        this.fitsBaseline = fitsBaseline;
    }

    private double[] signal(int item) {
        double[] signal = signals.signal(item);
        return !signals.isComplex() || rises(windows.sorted(signal)) == recovery
                ? signal
                : Arrays.stream(signal).map(value -> -value).toArray();
    }

    private static boolean rises(double[] sorted) {
        int half = sorted.length / 2;
        return mean(sorted, half, sorted.length) > mean(sorted, 0, half);
    }

    private static double mean(double[] values, int from, int to) {
        return Arrays.stream(values, from, to)
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    @Override
    public List<String> items() {
        return IntStream.range(0, signals.count()).mapToObj(signals::name).toList();
    }

    @Override
    public int[] batch() {
        return signals.batch();
    }

    @Override
    public List<String> maps() {
        return batch().length > 1 ? List.of(Distribution.LOG_MEAN, Distribution.TOTAL) : List.of();
    }

    @Override
    public int reference() {
        return reference;
    }

    @Override
    public Data read(int item) {
        return Data.of(signal(item));
    }

    @Override
    public Findings pose(Settings settings, IntFunction<Data> corrected) {
        Data lead = corrected.apply(reference);
        double[] kept = IntStream.range(0, times.length)
                .mapToDouble(i -> lead.weight(i) > 0 ? lead.values()[i] : Double.NaN)
                .toArray();
        double[] signal =
                Arrays.stream(windows.sorted(kept)).filter(Double::isFinite).toArray();
        Optional<Double> inversion = recovery
                ? Optional.of(arguments.getOrDerive(
                        Inversion.INVERSION, () -> Inversion.estimate(windows.sorted(times), windows.sorted(kept))))
                : Optional.empty();
        boolean baseline =
                arguments.getOrDerive(Baseline.BASELINE, () -> !recovery && findsBaseline(settings.data(), lead));
        boolean unfinished = !recovery
                && signal.length > 0
                && mean(signal, signal.length * 9 / 10, signal.length) > UNFINISHED * signal[0];
        suggestKernel(
                settings.operator(),
                inversion,
                unfinished ? REACH_IF_UNFINISHED : baseline ? Baseline.FINISHED : REACH);
        settings.integrator().suggest("growth", GROWTH);
        settings.regularizer().suggest("lower", 0);

        Findings findings = baseline
                ? signals.findings()
                        .withDetail(
                                "baseline",
                                "A constant is fitted beside the decay, and is no part of it. If it is a very slow part, add --no-baseline.")
                : signals.findings();
        if (signal.length > 0 && rises(signal) != recovery && signal[0] != signal[signal.length - 1]) {
            findings = findings.withWarning(
                    recovery
                            ? "The signal falls, which looks like a T2 decay. If it is one, leave --kernel t1 out."
                            : "The signal rises. If it is a T1 recovery, add --kernel t1; if its sign is wrong, negate it.");
        }
        return inversion.isPresent() ? findings.withDetail("inversion", inversion.get()) : findings;
    }

    @Override
    public Measurement posed(Settings settings) {
        return new Decays(this, settings.data().find(Baseline.BASELINE).orElse(false));
    }

    /**
     * Decides whether to fit a baseline. The result is only suggested, so that a run that was stored without this key
     * is resumed without a baseline.
     */
    private boolean findsBaseline(Section data, Data lead) {
        double[] weights = Echoes.weights(lead);
        data.suggest(
                Baseline.BASELINE.name(),
                Baseline.shows(windows.times(), windows.means(lead.values(), weights), windows.sums(weights)));
        return data.find(Baseline.BASELINE).orElse(false);
    }

    private void suggestKernel(Section operator, Optional<Double> inversion, double reach) {
        double[] means = windows.times();
        double shortest = Arrays.stream(means).filter(time -> time > 0).min().orElseThrow();
        double longest = Math.max(REACH * shortest, means[means.length - 1] * reach);
        String kernel = inversion.map(factor -> "1 - " + factor + " * ").orElse("") + "exp(-s / t)";
        operator.suggest(Choice.of("fredholm").with("kernel", kernel).with("quadrature", "sum"));
        if (!operator.has("grid")) {
            operator.suggest(Choice.of("fredholm")
                    .with("interval", List.of(shortest, longest))
                    .with("spacing", "log")
                    .with("points", (int) Math.ceil(POINTS_PER_DECADE * Math.log10(longest / shortest)) + 1));
        }
        operator.impose("data-grid", DenseArray.of(means));
    }

    @Override
    public Data reduce(Data corrected) {
        double[] signal = corrected.values();
        double[] weights = corrected.weights();
        int[] bad = IntStream.range(0, signal.length)
                .filter(i -> weights[i] > 0 && !Double.isFinite(signal[i]))
                .toArray();
        Arrays.stream(bad).forEach(i -> weights[i] = 0);
        Data data = bad.length == 0
                ? corrected
                : corrected.withWarning("Left out " + bad.length + " of " + signal.length
                        + " samples that are NaN or infinite, the first in data row " + (bad[0] + 1) + ".");
        DenseArray means = DenseArray.of(windows.means(signal, weights));
        Data pooled = windows.merges()
                ? data.withSamples(DenseArray.of(windows.sorted(signal)), windows.sorted(weights))
                        .pooled(means, windows.sums(weights))
                : data.withSamples(means, windows.sums(weights));
        return fitsBaseline
                ? pooled.withUnknownTerms(List.of(new UnknownTerm(
                        0,
                        DoubleStream.generate(() -> 1)
                                .limit(means.values().length)
                                .toArray())))
                : pooled;
    }

    @Override
    public Findings sumUp(Space space, double[] solution) {
        return Distribution.sumUp(space, solution, Optional.empty());
    }

    @Override
    public Findings sumUp(Space space, double[] solution, Spread spread) {
        return Distribution.sumUp(space, solution, Optional.of(spread));
    }

    @Override
    public Map<String, double[]> band(double[] solution, Spread spread) {
        return Distribution.band(solution, spread);
    }
}
