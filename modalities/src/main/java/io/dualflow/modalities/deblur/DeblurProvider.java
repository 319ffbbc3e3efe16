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
import java.util.Optional;

/** Provides {@link Planes}. */
public final class DeblurProvider implements ModalityProvider {
    private static final Parameter<NumericArray> PSF =
            Parameter.array("psf", "The point spread function, on any scale.");

    private static final Parameter<Boolean> MEND = Parameter.flag(
                    "mend-psf", "Unwraps a PSF whose peak is in the corner, and takes a flat background off.")
            .optional("on");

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
    public List<Parameter<?>> parameters() {
        return List.of(MEND);
    }

    @Override
    public List<String> corrections() {
        return List.of("saturation");
    }

    @Override
    public List<Parameter<?>> operatorParameters() {
        return List.of(PSF);
    }

    @Override
    public Measurement create(Arguments arguments, Input input, Settings settings) {
        boolean volume = settings.operator()
                .find(PSF)
                .filter(given -> Arrays.stream(given.shape())
                                .filter(length -> length != 1)
                                .count()
                        > 2)
                .isPresent();
        // As a suggestion, it does not reach a run that is resumed without the key.
        settings.data().suggest(MEND.name(), true);
        Optional<Psf> psf = settings.operator()
                .find(PSF)
                .filter(any -> arguments.getOrDerive(
                        MEND, () -> settings.data().find(MEND).orElse(false)))
                .map(Psf::mended);
        return new Planes(volume || input.members().isEmpty() ? List.of(input) : input.members(), volume, psf);
    }
}
