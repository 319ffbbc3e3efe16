package io.dualflow.modalities.decay;

import io.dualflow.core.Input;
import io.dualflow.core.Measurement;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.List;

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
        return List.of(Decays.KERNEL, Decays.COLUMNS, Decays.BATCH, Inversion.INVERSION);
    }

    @Override
    public Measurement create(Arguments arguments, Input input, Settings settings) {
        return new Decays(arguments, Table.of(input));
    }
}
