package io.dualflow.core.internal.flow;

import io.dualflow.core.DenseArray;
import io.dualflow.core.Norm;
import io.dualflow.core.Operator;
import io.dualflow.core.Result;
import io.dualflow.core.Slot;
import io.dualflow.core.Snapshot;
import io.dualflow.core.Space;
import io.dualflow.core.internal.data.Observations;
import io.dualflow.core.internal.state.StateTree;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Records a row for each step, and measures errors against the truth. */
public final class Recorder {
    private static final int COLUMNS = 4;
    private static final Slot<Long> ROWS = Slot.count("rows");

    private final Optional<Operator> crop;
    private final Space shown;
    private final double @Nullable [] truth;
    private final double truthNorm;
    private final Norm norm;
    private final StateTree state;

    Recorder(Operator operator, Optional<double[]> given, Norm norm, StateTree state) {
        crop = operator.crop();
        shown = crop.map(Operator::range).orElse(operator.domain());
        this.norm = norm;
        this.state = state;
        // A truth of the size that is shown is taken as it is, since the crop may also mask or smooth.
        truth = given.map(values -> values.length != shown.size()
                                && values.length == operator.domain().size()
                        ? crop(values, new double[shown.size()])
                        : values)
                .orElse(null);
        if (truth != null) {
            Observations.requireSize(shown, truth, "The truth");
        }
        truthNorm = truth == null ? 0 : shown.norm(truth, norm);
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

    public double firstResidual() {
        return state.existing("table")[1];
    }

    /** Returns the scores that the rule has given. */
    public ScoreLog scores() {
        return new ScoreLog(state);
    }

    /** Forgets the rows, but not the scores, which are why the run starts over. */
    public void startOver() {
        state.set(ROWS, 0L);
    }

    public List<Result.Step> history() {
        double[] table = state.atLeast("table", 0);
        return IntStream.range(0, rows())
                .map(row -> row * COLUMNS)
                .mapToObj(at -> new Result.Step(table[at], table[at + 1], (long) table[at + 2], table[at + 3]))
                .toList();
    }

    /** Returns the relative error, or NaN if there is no truth or it is zero. */
    public double error(double[] solution) {
        if (truth == null || truthNorm == 0) {
            return Double.NaN;
        }
        double[] difference = crop(solution, new double[shown.size()]);
        for (int i = 0; i < truth.length; i++) {
            difference[i] -= truth[i];
        }
        return shown.norm(difference, norm) / truthNorm;
    }

    public DenseArray shown(double[] solution) {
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
