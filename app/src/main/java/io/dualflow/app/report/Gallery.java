package io.dualflow.app.report;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Operator;
import io.dualflow.core.Outcome;
import io.dualflow.core.Result;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Space;
import io.dualflow.core.Study;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Keeps small copies of states along a run, so that the report can show some from before and after the stop. */
public final class Gallery {
    static final int SIDE = 320;

    /** States closer in time than this factor look alike. */
    private static final double SPACING = 2;

    private static final int MOST_FRAMES = 16;

    private final Optional<Operator> crop;
    private final Space shown;
    private final Deque<Frame> frames = new ArrayDeque<>();
    private @Nullable Snapshot latest;

    record Frame(double time, DenseArray solution) {}

    /** Makes an empty gallery for this study's solutions. */
    public Gallery(Study study) {
        crop = study.operator().crop();
        shown = study.space();
    }

    /** Sees a state. A run that starts over leaves its earlier ones behind. */
    public void add(Snapshot now) {
        latest = now;
        if (now.time() == 0) {
            frames.clear();
        }
        if (now.time() > 0
                && (frames.isEmpty() || now.time() >= SPACING * frames.getLast().time())) {
            frames.add(frame(now));
            if (frames.size() > MOST_FRAMES) {
                frames.removeFirst();
            }
        }
    }

    private Frame frame(Snapshot state) {
        double[] solution = crop.isPresent() ? new double[shown.size()] : state.solution();
        crop.ifPresent(window -> window.apply(state.solution(), solution));
        return new Frame(state.time(), Thumbnail.of(shown.shape(), solution, SIDE));
    }

    /** Returns up to two states on each side of a result, with the result in its place. */
    List<Frame> around(Result result) {
        List<Frame> all = new ArrayList<>(frames);
        if (latest != null && result.outcome() != Outcome.DIVERGED) {
            all.add(frame(latest));
        }
        double stop = result.time();
        Map<Double, Frame> chosen = new TreeMap<>();
        for (double factor : new double[] {1 / 16.0, 1 / 4.0, 2, 16}) {
            all.stream()
                    .filter(frame -> factor < 1 ? frame.time() < stop / 1.2 : frame.time() > stop * 1.2)
                    .min(Comparator.comparingDouble(frame -> Math.abs(Math.log(frame.time() / (factor * stop)))))
                    .ifPresent(frame -> chosen.put(frame.time(), frame));
        }
        chosen.put(
                stop,
                new Frame(stop, Thumbnail.of(shown.shape(), result.solution().values(), SIDE)));
        return List.copyOf(chosen.values());
    }
}
