/** What is known of each field's measurements, on arrays in memory, offered only as services. */
module io.dualflow.modalities {
    requires io.dualflow.core;
    requires io.dualflow.operators;
    requires JTransforms;
    requires commons.math3;
    requires org.slf4j;

    provides io.dualflow.core.plugin.ModalityProvider with
            io.dualflow.modalities.ct.CtProvider,
            io.dualflow.modalities.deblur.DeblurProvider,
            io.dualflow.modalities.decay.DecayProvider,
            io.dualflow.modalities.matrix.PlainArrayProvider;
    provides io.dualflow.core.plugin.CorrectionProvider with
            io.dualflow.modalities.ct.corrections.ZingersProvider,
            io.dualflow.modalities.ct.corrections.RingsProvider,
            io.dualflow.modalities.ct.corrections.DriftProvider,
            io.dualflow.modalities.deblur.corrections.HotPixelsProvider,
            io.dualflow.modalities.deblur.corrections.SaturationProvider,
            io.dualflow.modalities.deblur.corrections.PhotonsProvider,
            io.dualflow.modalities.decay.corrections.PolarityProvider,
            io.dualflow.modalities.decay.corrections.BadEchoesProvider;
}
