/** Strongly convex regularizers, offered only as services. */
module io.dualflow.regularizers {
    requires io.dualflow.core;
    requires static jdk.incubator.vector;

    provides io.dualflow.core.plugin.RegularizerProvider with
            io.dualflow.regularizers.pointwise.L2Provider,
            io.dualflow.regularizers.pointwise.ElasticNetProvider,
            io.dualflow.regularizers.pointwise.EntropyProvider,
            io.dualflow.regularizers.pointwise.EntropySimplexProvider,
            io.dualflow.regularizers.tv.L2TvProvider,
            io.dualflow.regularizers.tv.HuberTvProvider;
}
