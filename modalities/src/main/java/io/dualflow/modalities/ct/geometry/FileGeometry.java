package io.dualflow.modalities.ct.geometry;

import io.dualflow.core.Input;
import io.dualflow.core.Section;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.operators.ScanKeys;
import java.util.Optional;
import java.util.stream.Stream;

/** The geometry that a scan's file records. Each value is a part of the input with one number, named as its key. */
public record FileGeometry(Input input) {

    public Optional<Double> find(Parameter<?> key) {
        return input.part(key.name())
                .map(part -> part.read().values())
                .filter(values -> values.length == 1)
                .map(values -> values[0]);
    }

    /**
     * Suggests the recorded geometry to the operator, except for the center. The data give the center better than a
     * scanner's last calibration does.
     */
    public void suggest(Section operator) {
        Stream.of(ScanKeys.PITCH, ScanKeys.SOURCE_ORIGIN, ScanKeys.SOURCE_DETECTOR, ScanKeys.ROLL)
                .forEach(key -> find(key).ifPresent(value -> operator.suggest(key.name(), value)));
    }
}
