/** Contract tests for plugin authors. The checks behind them need no JUnit, so the app runs them too. */
@SuppressWarnings("module")
module io.dualflow.testkit {
    requires transitive io.dualflow.formats;
    requires static org.junit.jupiter.api;

    exports io.dualflow.testkit;
    exports io.dualflow.testkit.check to
            io.dualflow.app;
}
