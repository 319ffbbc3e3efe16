package io.dualflow.core.internal.config;

import io.dualflow.core.Operator;
import io.dualflow.core.plugin.RegularizerProvider;
import java.util.Set;

/** The heap that one run needs. Each part adds its share, as a number of arrays of doubles. */
public final class MemoryEstimate {
    /** Of the solution's size, the loop holds the solution, its average, kept states and work arrays. */
    private static final double LOOP_PER_UNKNOWN = 8;

    /** Of the data's size, it holds values, weights, fits and the integrator's stages. */
    private static final double LOOP_PER_SAMPLE = 16;

    /** A preconditioner keeps the integrator's stages as padded spectra. */
    private static final double FILTER_PER_SAMPLE = 11.5;

    /** The share of a regularizer that does not state one. It is that of TV on a volume. */
    public static final int DEFAULT_WORKING_ARRAYS = 4;

    private MemoryEstimate() {}

    /** Returns the loop's own share, in bytes. No run can do with less. */
    public static double least(Operator operator) {
        return Double.BYTES
                * (LOOP_PER_UNKNOWN * operator.domain().size()
                        + LOOP_PER_SAMPLE * operator.range().size());
    }

    /** Returns the bytes to plan for: with a preconditioner, and the largest of the regularizers that may be used. */
    public static double ofOneRun(SettingsTables tables, double unknowns, double samples) {
        Set<String> names = Candidates.names(tables);
        int ofRegularizer = tables.plugins().all(RegularizerProvider.class).stream()
                .filter(provider -> names.contains(provider.name()))
                .mapToInt(RegularizerProvider::workingArrays)
                .max()
                .orElse(DEFAULT_WORKING_ARRAYS);
        return Double.BYTES
                * ((LOOP_PER_UNKNOWN + ofRegularizer) * unknowns + (LOOP_PER_SAMPLE + FILTER_PER_SAMPLE) * samples);
    }
}
