package io.dualflow.modalities.decay;

import io.dualflow.core.Input;
import io.dualflow.core.Measurement;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.modalities.decay.corrections.BadEchoesProvider;
import io.dualflow.modalities.decay.corrections.PolarityProvider;
import io.dualflow.modalities.decay.input.Pixels;
import io.dualflow.modalities.decay.input.Table;
import io.dualflow.modalities.decay.input.TableSignals;
import java.util.List;
import java.util.Optional;

/** Provides {@link Decays}. */
public final class DecayProvider implements ModalityProvider {
    @Override
    public String name() {
        return "decay";
    }

    @Override
    public String description() {
        return "Finds the distribution of relaxation times in a decay or a recovery.";
    }

    @Override
    public Input.Form form() {
        return Input.Form.TABLE;
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                Decays.KERNEL,
                TableSignals.COLUMNS,
                TableSignals.BATCH,
                Pixels.TIMES,
                Inversion.INVERSION,
                Baseline.BASELINE);
    }

    @Override
    public List<String> corrections() {
        return List.of(PolarityProvider.NAME, BadEchoesProvider.NAME);
    }

    @Override
    public Measurement create(Arguments arguments, Input input, Settings settings) {
        Optional<NumericArray> times = arguments.find(Pixels.TIMES);
        boolean stack = times.isPresent() || input.shape().length > 2;
        return new Decays(
                arguments, stack ? Pixels.of(input, times) : TableSignals.of(Table.of(input), arguments), settings);
    }
}
