/** Matrices, integral operators, projectors and convolution. */
module io.dualflow.operators {
    requires transitive io.dualflow.core;
    requires transitive ejml.core;
    requires ejml.ddense;
    requires ejml.dsparse;
    requires commons.math3;
    requires JTransforms;
    requires static jdk.incubator.vector;

    exports io.dualflow.operators;

    provides io.dualflow.core.plugin.OperatorProvider with
            io.dualflow.operators.matrix.MatrixProvider,
            io.dualflow.operators.matrix.FredholmProvider,
            io.dualflow.operators.tomography.ParallelBeamProvider,
            io.dualflow.operators.tomography.FanBeamProvider,
            io.dualflow.operators.tomography.ConeBeamProvider,
            io.dualflow.operators.convolution.ConvolutionProvider;
}
