package io.dualflow.modalities.ct.geometry;

import io.dualflow.core.Input;
import io.dualflow.core.Section;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.operators.ScanKeys;
import java.util.Optional;
import java.util.stream.Stream;

/** The geometry that comes with a scan, as parts of one number each. They are named as the keys that they stand for. */
public record FileGeometry(Input input) {

    public Optional<Double> find(Parameter<?> key) {
        return input.part(key.name())
                .map(part -> part.read().values())
                .filter(values -> values.length == 1)
                .map(values -> values[0]);
    }

    /** The center is not among these, since the data tell it better than a scanner's last calibration. */
    public void suggest(Section operator) {
        Stream.of(ScanKeys.PITCH, ScanKeys.SOURCE_ORIGIN, ScanKeys.SOURCE_DETECTOR, ScanKeys.ROLL)
                .forEach(key -> find(key).ifPresent(value -> operator.suggest(key.name(), value)));
    }
}
