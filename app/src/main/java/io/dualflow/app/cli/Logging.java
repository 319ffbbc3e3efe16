package io.dualflow.app.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.util.Locale;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends logs to standard error as plain sentences. It is set up in code, since parsing XML would slow every start. */
public final class Logging extends ContextAwareBase implements Configurator {
    private static final String OURS = "io.dualflow";

    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        if (System.getProperty("logback.configurationFile") != null
                || ClassLoader.getSystemResource("logback.xml") != null) {
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                String label = event.getLevel() == Level.INFO
                        ? ""
                        : event.getLevel() == Level.WARN
                                ? "warning: "
                                : event.getLevel().toString().toLowerCase(Locale.ROOT) + ": ";
                System.err.println(label + event.getFormattedMessage());
                if (event.getThrowableProxy() != null && loggers.getLogger(OURS).isDebugEnabled()) {
                    System.err.println(ThrowableProxyUtil.asString(event.getThrowableProxy()));
                }
            }
        };
        appender.setContext(loggers);
        appender.start();
        loggers.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
        loggers.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.WARN);
        // Whatever matters of this library's complaints reaches the user as our own error.
        loggers.getLogger("io.jhdf").setLevel(Level.OFF);
        loggers.getLogger("org.apache.hadoop").setLevel(Level.ERROR);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    static void setLevel(boolean quiet, boolean verbose) {
        if (LoggerFactory.getILoggerFactory() instanceof LoggerContext loggers) {
            loggers.getLogger(OURS).setLevel(verbose ? Level.DEBUG : quiet ? Level.WARN : Level.INFO);
        }
    }
}
