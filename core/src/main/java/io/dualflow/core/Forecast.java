package io.dualflow.core;

import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says once how long a study will take, if that is long. A rehearsal has told the number of steps, and the first few tell their time. */
final class Forecast implements Consumer<Snapshot> {

    private static final Logger LOG = LoggerFactory.getLogger(Forecast.class);

    /** The very first steps are cheap, since the solution is still empty. */
    private static final int FIRST_TIMED = 2;

    private static final int LAST_TIMED = 5;
    private static final double LONG_SECONDS = 30;

    private final long steps;
    private final int items;
    private final long setupNanos;
    private int seen;
    private long since;

    Forecast(long steps, int items, long setupNanos) {
        this.steps = steps;
        this.items = items;
        this.setupNanos = setupNanos;
    }

    @Override
    public void accept(Snapshot state) {
        if (seen == FIRST_TIMED) {
            since = System.nanoTime();
        } else if (seen == LAST_TIMED) {
            double step = (double) (System.nanoTime() - since) / (LAST_TIMED - FIRST_TIMED);
            double seconds = (items * ((double) setupNanos + step * (double) steps) - (double) setupNanos) / 1e9;
            if (seconds > LONG_SECONDS) {
                LOG.info("On this machine that will take about {} more.", words(seconds));
            }
        }
        seen++;
    }

    private static String words(double seconds) {
        return seconds < 100
                ? 10 * Math.round(seconds / 10) + " seconds"
                : seconds < 6000 ? Math.round(seconds / 60) + " minutes" : Math.round(seconds / 3600) + " hours";
    }
}
