package com.example;
import java.util.Arrays;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.Input;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Settings;
import io.dualflow.core.InputException;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.Measurement;
import java.util.function.IntFunction;
import io.dualflow.core.Findings;
import io.dualflow.core.Data;
import io.dualflow.core.plugin.Choice;
import java.util.List;
import java.util.stream.IntStream;
import io.dualflow.core.Space;

/** Dynamic light scattering: from the correlation of the scattered light to the radii of the particles. */
public final class Scattering implements ModalityProvider {
    private static final double BOLTZMANN = 1.380649e-23;
    private static final Parameter<Double> FIRST_LAG = Parameter.positive("first-lag", "In ms. Shorter lags show the detector, not the sample.").withDefault(0.001);

    @Override
    public String name() {
        return "dls";
    }

    @Override
    public String description() {
        return "Finds the radii of particles, in nm, from an ALV correlator's file.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FIRST_LAG);
    }

    @Override
    public Measurement create(Arguments arguments, Input input, Settings settings) {
        double q = 4 * Math.PI * header(input, "Refractive Index") / (1e-9 * header(input, "Wavelength")) * Math.sin(Math.toRadians(header(input, "Angle")) / 2);
        // By Stokes and Einstein, a sphere's field decays at the rate q² k T / (6 π η R). This is for ms and nm.
        double rate = 1e9 * q * q * BOLTZMANN * header(input, "Temperature") / (6 * Math.PI * header(input, "Viscosity"));
        double[] lags = input.slice(1, 0).values();
        double[] correlation = input.slice(1, 1).values();
        int[] all = IntStream.range(0, lags.length).filter(i -> lags[i] >= arguments.get(FIRST_LAG)).toArray();
        // Near 0, the root that gives the field would turn noise into signal.
        int[] kept = Arrays.stream(all).takeWhile(i -> correlation[i] > 0.01 * correlation[all[0]]).toArray();
        if (kept.length < 10) {
            throw new InputException(input.name() + " shows no correlation after first-lag. Lower that, or check the file.");
        }
        return new Field(Arrays.stream(kept).mapToDouble(i -> lags[i]).toArray(), Arrays.stream(kept).mapToDouble(i -> correlation[i]).toArray(), rate);
    }

    private static double header(Input input, String name) {
        return input.part(name).orElseThrow(() -> new InputException(input.name() + " gives no " + name + ". Is it an ALV file?")).read().values()[0];
    }

    private record Field(double[] lags, double[] correlation, double rate) implements Measurement {
        // Siegert's relation gives the field as a root, whose variance goes as 1 / correlation.
        @Override
        public Data read(int item) {
            return Data.of(Arrays.stream(correlation).map(Math::sqrt).toArray()).withWeights(correlation);
        }

        // These are suggestions: what the user sets wins.
        @Override
        public Findings pose(Settings settings, IntFunction<Data> corrected) {
            settings.operator().suggest(Choice.of("fredholm")
                    .with("kernel", "exp(-" + rate + " * s / t)")
                    .with("data-grid", DenseArray.of(lags))
                    .with("interval", List.of(1, 10_000))
                    .with("spacing", "log")
                    .with("points", 121)
                    .with("quadrature", "sum"));
            settings.regularizer().suggest("lower", 0);
            return Findings.NONE;
        }

        /** The main radius is the log mean of the highest peak, down to a tenth of its height. */
        @Override
        public Findings sumUp(Space space, double[] shares) {
            double[] radii = space.grid().orElseThrow();
            int top = IntStream.range(0, shares.length).reduce(0, (best, i) -> shares[i] > shares[best] ? i : best);
            int[] peak = IntStream.range(0, shares.length)
                    .filter(i -> IntStream.rangeClosed(Math.min(i, top), Math.max(i, top)).allMatch(j -> shares[j] >= shares[top] / 10))
                    .toArray();
            double sum = Arrays.stream(peak).mapToDouble(i -> shares[i]).sum();
            double logs = Arrays.stream(peak).mapToDouble(i -> shares[i] * Math.log(radii[i])).sum();
            return Findings.NONE.withDetail("mainRadius", Math.exp(logs / sum));
        }
    }
}
