package io.dualflow.modalities.decay.input;

import io.dualflow.core.Findings;
import io.dualflow.core.InputException;
import java.util.Arrays;

/** Where decays come from: the columns of a table, or the pixels of a stack. */
public sealed interface Signals permits TableSignals, Pixels {
    double[] times();

    int count();

    String name(int item);

    /** Returns the samples in the order of the times. If they were complex, their sign is not known. */
    double[] signal(int item);

    boolean isComplex();

    /** Returns the lengths of the axes that the items fill. */
    int[] batch();

    Findings findings();

    /** Returns the times if they can be used. A message calls them {@code what}. */
    static double[] checked(double[] times, String what, String advice) {
        for (int row = 0; row < times.length; row++) {
            if (!(times[row] >= 0 && Double.isFinite(times[row]))) {
                throw new InputException(what + " hold " + times[row] + " in data row " + (row + 1) + ". " + advice);
            }
        }
        if (Arrays.stream(times).distinct().limit(3).count() < 3) {
            throw new InputException(what + " have fewer than 3 different values. " + advice);
        }
        return times;
    }
}
