package io.dualflow.modalities.deblur;

import io.dualflow.core.Input;
import io.dualflow.core.Measurement;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.Arrays;
import java.util.List;

/** Provides {@link Planes}. */
public final class DeblurProvider implements ModalityProvider {
    private static final Parameter<NumericArray> PSF =
            Parameter.array("psf", "The point spread function, on any scale.");

    @Override
    public String name() {
        return "deblur";
    }

    @Override
    public String kind() {
        return "image";
    }

    @Override
    public String description() {
        return "Undoes a known blur of a curve, an image or a volume.";
    }

    @Override
    public List<Parameter<?>> operatorParameters() {
        return List.of(PSF);
    }

    @Override
    public Measurement create(Arguments arguments, Input input, Settings settings) {
        boolean volume = settings.operator()
                .find(PSF)
                .filter(psf ->
                        Arrays.stream(psf.shape()).filter(length -> length != 1).count() > 2)
                .isPresent();
        return new Planes(volume || input.members().isEmpty() ? List.of(input) : input.members(), volume);
    }
}
