package io.dualflow.modalities.ct;

import io.dualflow.core.Input;
import io.dualflow.core.Section;
import io.dualflow.core.plugin.Parameter;
import java.util.Optional;
import java.util.stream.Stream;

/** The geometry that comes with a scan, as parts of one number each. They are named as the keys that they stand for. */
record Recorded(Input input) {

    Optional<Double> find(Parameter<?> key) {
        return input.part(key.name())
                .map(part -> part.read().values())
                .filter(values -> values.length == 1)
                .map(values -> values[0]);
    }

    /** The center is not among these, since the data tell it better than a scanner's last calibration. */
    void suggest(Section operator) {
        Stream.of(Beam.PITCH, Beam.SOURCE_ORIGIN, Beam.SOURCE_DETECTOR, Cone.ROLL)
                .forEach(key -> find(key).ifPresent(value -> operator.suggest(key.name(), value)));
    }
}
