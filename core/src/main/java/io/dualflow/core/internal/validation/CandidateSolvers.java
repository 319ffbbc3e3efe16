package io.dualflow.core.internal.validation;

import io.dualflow.core.Operator;
import io.dualflow.core.internal.config.Candidate;
import io.dualflow.core.internal.config.Defaults;
import io.dualflow.core.internal.config.Limits;
import io.dualflow.core.internal.config.SettingsTables;
import io.dualflow.core.internal.config.SolverSpec;
import io.dualflow.core.internal.flow.NormCache;
import io.dualflow.core.internal.flow.Solver;
import java.util.HashMap;
import java.util.Map;

/** Makes each candidate's solver for one sample. Candidates that have the same operator share it, and its estimates. */
public final class CandidateSolvers {
    private final SettingsTables tables;
    private final Defaults.Own own;
    private final Limits limits;
    private final Solver.Fronts fronts;
    private final Sample sample;
    private final Map<Map<String, Object>, Shared> shared = new HashMap<>();
    private final NormCache ofPlainOperator;

    private record Shared(Operator operator, NormCache ofOperator, NormCache ofData) {}

    /** Takes the estimates that are known of the operator as it is when a candidate brings no values for it. */
    public CandidateSolvers(
            SettingsTables tables,
            Defaults.Own own,
            Limits limits,
            Solver.Fronts fronts,
            Sample sample,
            NormCache ofPlainOperator) {
        this.tables = tables.copy();
        this.own = own;
        this.limits = limits;
        this.fronts = fronts;
        this.sample = sample;
        this.ofPlainOperator = ofPlainOperator;
    }

    /** Lets go of the operators, which can be large. */
    public synchronized void release() {
        shared.clear();
    }

    public synchronized Solver of(Candidate candidate) {
        SettingsTables trial = tables.copy();
        trial.choose(candidate);
        Shared common = shared.computeIfAbsent(
                candidate.operatorValues(),
                values -> new Shared(
                        trial.makeOperator(
                                sample.operatorValues(), sample.data().data().shape()),
                        values.isEmpty() ? ofPlainOperator : new NormCache(),
                        new NormCache()));
        SolverSpec spec = Defaults.of(
                        common.operator(), trial, own.with(candidate.instance().orElse(null)), limits)
                .settle(trial, sample.data());
        return new Solver(spec, fronts, common.ofOperator(), common.ofData());
    }
}
