package io.dualflow.operators.tomography;

import io.dualflow.core.Operator;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.OperatorProvider;
import io.dualflow.core.plugin.Parameter;
import java.util.List;
import java.util.Optional;

/** Provides {@link FanBeam}. */
public final class FanBeamProvider implements OperatorProvider {
    @Override
    public String name() {
        return "fan-beam";
    }

    @Override
    public String description() {
        return "Tomography with a point source and a flat detector.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return PointSource.PARAMETERS;
    }

    @Override
    public Operator create(Arguments arguments, Optional<int[]> dataShape) {
        PointSource source = PointSource.of(arguments, dataShape);
        return new FanBeam(source.geometry(), source.origin());
    }
}
