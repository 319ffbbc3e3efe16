package io.dualflow.core;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Records a row for each step, and measures errors against the truth. */
final class Recorder {
    private static final int COLUMNS = 4;

    private static final Slot<Long> ROWS = Slot.count("rows");
    private static final Slot<Long> SCORES = Slot.count("scores");

    private final Optional<Operator> crop;
    private final Space shown;
    private final double @Nullable [] truth;
    private final double truthNorm;
    private final Norm norm;
    private final RunState state;

    Recorder(Operator operator, double @Nullable [] given, Norm norm, RunState state) {
        crop = operator.crop();
        shown = crop.map(Operator::range).orElse(operator.domain());
        this.norm = norm;
        this.state = state;
        if (given == null) {
            truth = null;
            truthNorm = 0;
        } else {
            truth = given.length == operator.domain().size() ? crop(given, new double[shown.size()]) : given;
            shown.require(truth, "The truth");
            truthNorm = shown.norm(truth, norm);
        }
    }

    int rows() {
        return state.get(ROWS).intValue();
    }

    void add(Snapshot snapshot, long evaluations) {
        int at = rows() * COLUMNS;
        double[] table = state.atLeast("table", at + COLUMNS);
        table[at] = snapshot.time();
        table[at + 1] = snapshot.residual();
        table[at + 2] = (double) evaluations;
        table[at + 3] = error(snapshot.solution());
        state.set(ROWS, rows() + 1L);
    }

    void add(Result.Score score) {
        int at = 2 * state.get(SCORES).intValue();
        double[] table = state.atLeast("score-table", at + 2);
        table[at] = score.time();
        table[at + 1] = score.value();
        state.set(SCORES, at / 2 + 1L);
    }

    List<Result.Score> scores() {
        double[] table = state.atLeast("score-table", 0);
        return IntStream.range(0, state.get(SCORES).intValue())
                .mapToObj(row -> new Result.Score(table[2 * row], table[2 * row + 1]))
                .toList();
    }

    /** Forgets the rows, but not the scores, which are why the run starts over. */
    void startOver() {
        state.set(ROWS, 0L);
    }

    List<Result.Step> history() {
        double[] table = state.existing("table");
        return IntStream.range(0, rows())
                .map(row -> row * COLUMNS)
                .mapToObj(at -> new Result.Step(table[at], table[at + 1], (long) table[at + 2], table[at + 3]))
                .toList();
    }

    /** Returns the relative error, or NaN if there is no truth or it is zero. */
    double error(double[] solution) {
        if (truth == null || truthNorm == 0) {
            return Double.NaN;
        }
        double[] difference = crop(solution, state.scratch("difference", shown.size()));
        for (int i = 0; i < truth.length; i++) {
            difference[i] -= truth[i];
        }
        return shown.norm(difference, norm) / truthNorm;
    }

    DenseArray shown(double[] solution) {
        return new DenseArray(shown.shape(), crop(solution, new double[shown.size()]));
    }

    private double[] crop(double[] solution, double[] output) {
        if (crop.isPresent()) {
            crop.get().apply(solution, output);
        } else {
            System.arraycopy(solution, 0, output, 0, output.length);
        }
        return output;
    }
}
