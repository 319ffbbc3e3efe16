package io.dualflow.core.internal.flow;

import io.dualflow.core.Result;
import io.dualflow.core.Slot;
import io.dualflow.core.internal.state.StateTree;
import java.util.List;
import java.util.stream.IntStream;

/** The scores of a run's states, in the order of their times. */
public record ScoreLog(StateTree state) {
    private static final Slot<Long> COUNT = Slot.count("scores");
    private static final String TABLE = "score-table";

    public void add(Result.Score score) {
        int at = 2 * state.get(COUNT).intValue();
        double[] table = state.atLeast(TABLE, at + 2);
        table[at] = score.time();
        table[at + 1] = score.value();
        state.set(COUNT, at / 2 + 1L);
    }

    public List<Result.Score> all() {
        return IntStream.range(0, state.get(COUNT).intValue())
                .mapToObj(row -> new Result.Score(state.existing(TABLE)[2 * row], state.existing(TABLE)[2 * row + 1]))
                .toList();
    }
}
