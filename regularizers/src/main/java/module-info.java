/** Strongly convex regularizers, offered only as services. */
module io.dualflow.regularizers {
    requires io.dualflow.core;
    requires static jdk.incubator.vector;

    provides io.dualflow.core.plugin.RegularizerProvider with
            io.dualflow.regularizers.L2Provider,
            io.dualflow.regularizers.ElasticNetProvider,
            io.dualflow.regularizers.EntropyProvider,
            io.dualflow.regularizers.EntropySimplexProvider,
            io.dualflow.regularizers.L2TvProvider,
            io.dualflow.regularizers.HuberTvProvider;
}
