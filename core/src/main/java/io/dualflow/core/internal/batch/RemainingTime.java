package io.dualflow.core.internal.batch;

import io.dualflow.core.Snapshot;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Logs once how long a study will take, if that is long. Validation has given the number of steps, and the first few
 * steps give the time of each.
 */
final class RemainingTime implements Consumer<Snapshot> {

    private static final Logger LOG = LoggerFactory.getLogger(RemainingTime.class);

    /** The very first steps are cheap, since the solution is still empty. */
    private static final int FIRST_TIMED = 2;

    private static final int LAST_TIMED = 5;
    private static final double LONG_SECONDS = 30;

    private final Supplier<Optional<Work>> work;
    private final int items;
    private int seen;
    private long since;

    /** The steps and the set-up of one item. */
    record Work(long steps, long setupNanos) {}

    /** Takes the work of one item, which is unknown until the choice is made. */
    RemainingTime(Supplier<Optional<Work>> work, int items) {
        this.work = work;
        this.items = items;
    }

    @Override
    public void accept(Snapshot state) {
        if (seen <= LAST_TIMED) {
            work.get().ifPresent(this::time);
        }
    }

    private void time(Work each) {
        if (seen == FIRST_TIMED) {
            since = System.nanoTime();
        } else if (seen == LAST_TIMED) {
            double step = (double) (System.nanoTime() - since) / (LAST_TIMED - FIRST_TIMED);
            double setup = (double) each.setupNanos();
            double seconds = (items * (setup + step * (double) each.steps()) - setup) / 1e9;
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
