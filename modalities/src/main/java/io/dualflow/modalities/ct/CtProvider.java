package io.dualflow.modalities.ct;

import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.Measurement;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.List;
import java.util.Optional;

/** Provides {@link Slices} or a {@link Cone}. */
public final class CtProvider implements ModalityProvider {
    @Override
    public String name() {
        return "ct";
    }

    @Override
    public String kind() {
        return "scan";
    }

    @Override
    public String description() {
        return "Reconstructs the slices or the volume of a tomographic scan.";
    }

    @Override
    public Input.Form form() {
        return Input.Form.SCAN;
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                Sinograms.SLICES,
                Sinograms.EVERY,
                Cone.CONE,
                Cone.SLAB,
                Angles.RADIANS,
                Frames.TRANSPOSE,
                Attenuation.LOGGED,
                Attenuation.OPEN_BEAM,
                Attenuation.COUNTED,
                Hardening.HARDENING);
    }

    @Override
    public List<Parameter<?>> operatorParameters() {
        return List.of(
                Angles.ANGLES,
                Beam.CENTER,
                ScanGeometry.SIZE,
                Beam.PITCH,
                Beam.BIN,
                Beam.PIXEL,
                Beam.SOURCE_ORIGIN,
                Beam.SOURCE_DETECTOR,
                Cone.MIDDLE_ROW,
                Cone.ROLL,
                ScanGeometry.SUPPORT);
    }

    @Override
    public List<Parameter<?>> essentials(Input input) {
        List<Parameter<?>> all =
                List.of(Angles.ANGLES, Beam.SOURCE_ORIGIN, Beam.SOURCE_DETECTOR, Beam.PITCH, Cone.CONE);
        return all.subList(0, input.shape().length > 2 ? all.size() : all.size() - 1);
    }

    @Override
    public List<String> corrections() {
        return List.of("zingers", "rings", "drift");
    }

    @Override
    public Optional<Parameter<?>> selector() {
        return Optional.of(Sinograms.SLICES);
    }

    @Override
    public Measurement create(Arguments arguments, Input input, Settings settings) {
        Recorded recorded = new Recorded(input);
        recorded.suggest(settings.operator());
        int bin = Beam.of(settings.operator()).bin();
        if (bin > 1
                && settings.operator().has(ScanGeometry.SUPPORT.name())
                && !settings.operator().has(Beam.PIXEL.name())) {
            throw new InputException(
                    "bin makes the pixels larger, which would stretch the support. Give the side of the support's pixels as --pixel.");
        }
        Frames frames = Frames.of(input, arguments.get(Frames.TRANSPOSE), bin);
        if (arguments.getOrDerive(
                Cone.CONE, () -> recorded.find(Cone.MIDDLE_ROW).isPresent() && frames.slices() > 1)) {
            return new Cone(arguments, frames, settings);
        }
        if (arguments.find(Cone.SLAB).isPresent()
                || settings.operator().has(Cone.MIDDLE_ROW.name())
                || settings.operator().has(Cone.ROLL.name())) {
            throw new InputException("slab, middle-row and roll are for a cone. Add --cone, or leave them out.");
        }
        return new Slices(arguments, frames, settings);
    }
}
