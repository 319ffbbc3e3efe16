package io.dualflow.modalities.deblur;

import io.dualflow.core.Input;
import io.dualflow.core.Measurement;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.modalities.deblur.corrections.HotPixelsProvider;
import io.dualflow.modalities.deblur.corrections.PhotonsProvider;
import io.dualflow.modalities.deblur.psf.PsfSource;
import java.util.List;
import java.util.stream.Stream;

/** Provides {@link Deblurring}. */
public final class DeblurProvider implements ModalityProvider {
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
        return Stream.concat(Stream.of(Deblurring.OFFSET, Deblurring.TILE), PsfSource.PARAMETERS.stream())
                .toList();
    }

    @Override
    public List<String> corrections() {
        return List.of(HotPixelsProvider.NAME, "saturation", PhotonsProvider.NAME);
    }

    @Override
    public List<Parameter<?>> operatorParameters() {
        return List.of(PsfSource.PSF);
    }

    @Override
    public List<Parameter<?>> essentials(Input input) {
        return Stream.concat(PsfSource.sources(input), Stream.of(Deblurring.OFFSET))
                .toList();
    }

    @Override
    public Measurement create(Arguments arguments, Input input, Settings settings) {
        PsfSource blur = new PsfSource(arguments, settings);
        boolean volume = blur.isVolume(input);
        Planes planes = new Planes(volume || input.members().isEmpty() ? List.of(input) : input.members(), volume);
        return new Deblurring(planes, blur.psfs(planes.shape(), planes.itemAxes()), arguments, settings);
    }
}
