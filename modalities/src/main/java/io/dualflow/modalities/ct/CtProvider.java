package io.dualflow.modalities.ct;

import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.core.Measurement;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.ModalityProvider;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.modalities.ct.geometry.Angles;
import io.dualflow.modalities.ct.geometry.FileGeometry;
import io.dualflow.modalities.ct.geometry.ScannerGeometry;
import io.dualflow.modalities.ct.scan.Attenuation;
import io.dualflow.modalities.ct.scan.Frames;
import io.dualflow.modalities.ct.scan.Hardening;
import io.dualflow.operators.ScanKeys;
import java.util.List;
import java.util.Optional;

/** Provides {@link SliceMeasurement} or a {@link ConeMeasurement}. */
public final class CtProvider implements ModalityProvider {

    // A projector requires these keys, but a scan can do without them.
    private static final Parameter<?> ANGLES = ScanKeys.ANGLES.optional("those in the scan's file");
    private static final Parameter<?> SOURCE_ORIGIN = ScanKeys.SOURCE_ORIGIN.optional("parallel rays");
    private static final Parameter<?> SOURCE_DETECTOR = ScanKeys.SOURCE_DETECTOR.optional("parallel rays");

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
                ScanPreprocessor.SLICES,
                ScanPreprocessor.EVERY,
                ConeMeasurement.CONE,
                ConeMeasurement.SLAB,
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
                ANGLES,
                ScanKeys.CENTER.optional("found"),
                ScanKeys.SIZE,
                ScanKeys.PITCH,
                ScanKeys.BIN,
                ScanKeys.PIXEL,
                SOURCE_ORIGIN,
                SOURCE_DETECTOR,
                ScanKeys.MIDDLE_ROW.optional("the middle one"),
                ScanKeys.ROLL,
                ScanKeys.SUPPORT);
    }

    @Override
    public List<Parameter<?>> essentials(Input input) {
        List<Parameter<?>> all = List.of(ANGLES, SOURCE_ORIGIN, SOURCE_DETECTOR, ScanKeys.PITCH, ConeMeasurement.CONE);
        return all.subList(0, input.shape().length > 2 ? all.size() : all.size() - 1);
    }

    @Override
    public List<String> corrections() {
        return List.of("zingers", "rings", "drift");
    }

    @Override
    public Optional<Parameter<?>> selector() {
        return Optional.of(ScanPreprocessor.SLICES);
    }

    @Override
    public Measurement create(Arguments arguments, Input input, Settings settings) {
        FileGeometry recorded = new FileGeometry(input);
        recorded.suggest(settings.operator());
        int bin = ScannerGeometry.of(settings.operator()).bin();
        if (bin > 1
                && settings.operator().has(ScanKeys.SUPPORT.name())
                && !settings.operator().has(ScanKeys.PIXEL.name())) {
            throw new InputException(
                    "bin makes the pixels larger, which would stretch the support. Give the side of the support's pixels as --pixel.");
        }
        Frames frames = Frames.of(input, arguments.get(Frames.TRANSPOSE), bin);
        if (arguments.getOrDerive(
                ConeMeasurement.CONE, () -> recorded.find(ScanKeys.MIDDLE_ROW).isPresent() && frames.slices() > 1)) {
            return new ConeMeasurement(arguments, frames, settings);
        }
        if (arguments.find(ConeMeasurement.SLAB).isPresent()
                || settings.operator().has(ScanKeys.MIDDLE_ROW.name())
                || settings.operator().has(ScanKeys.ROLL.name())) {
            throw new InputException("slab, middle-row and roll are for a cone. Add --cone, or leave them out.");
        }
        return new SliceMeasurement(arguments, frames, settings);
    }
}
