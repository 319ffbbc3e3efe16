package io.dualflow.modalities.ct;

import io.dualflow.core.Input;
import io.dualflow.core.Measurement;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.List;
import java.util.Optional;

/** Provides {@link Slices}. */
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
        return "Reconstructs the slices of a tomographic scan.";
    }

    @Override
    public Input.Form form() {
        return Input.Form.SCAN;
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                Slices.SLICES,
                Slices.EVERY,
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
                Beam.PIXEL,
                Beam.SOURCE_ORIGIN,
                Beam.SOURCE_DETECTOR,
                ScanGeometry.SUPPORT);
    }

    @Override
    public List<String> corrections() {
        return List.of("zingers", "rings", "drift");
    }

    @Override
    public Optional<Parameter<?>> selector() {
        return Optional.of(Slices.SLICES);
    }

    @Override
    public Measurement create(Arguments arguments, Input input, Settings settings) {
        return new Slices(arguments, Frames.of(input, arguments.get(Frames.TRANSPOSE)), settings);
    }
}
