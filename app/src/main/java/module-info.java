/** The command line. It finds the mathematics and the modalities only as services. */
module io.dualflow.app {
    requires transitive com.google.guice;
    requires transitive io.dualflow.formats;
    requires aopalliance;
    requires ch.qos.logback.classic;
    requires ch.qos.logback.core;
    requires com.google.common;
    requires com.google.gson;
    requires info.picocli;
    requires io.dualflow.testkit;
    requires jakarta.inject;
    requires org.slf4j;
    requires org.tomlj;
    requires uplot;

    exports io.dualflow.app;
    exports io.dualflow.app.cluster;

    opens io.dualflow.app to
            com.google.guice;
    opens io.dualflow.app.cli to
            info.picocli;
    opens io.dualflow.app.job to
            com.google.guice;

    uses io.dualflow.app.cluster.Cluster;
    uses io.dualflow.core.plugin.OperatorProvider;
    uses io.dualflow.core.plugin.RegularizerProvider;
    uses io.dualflow.core.plugin.IntegratorProvider;
    uses io.dualflow.core.plugin.StoppingRuleProvider;
    uses io.dualflow.core.plugin.ModalityProvider;
    uses io.dualflow.core.plugin.CorrectionProvider;
    uses io.dualflow.formats.ArrayReader;

    provides ch.qos.logback.classic.spi.Configurator with
            io.dualflow.app.cli.Logging;
}
