package io.dualflow.core.internal.algebra;

import io.dualflow.core.LowRank;
import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Finds the {@link LowRank} factors of an operator, by a randomized range finder. */
public final class Factorization {
    /** A weaker direction moves only after {@code 10¹⁶/L}, when rounding has long spoiled {@code λ}. */
    private static final double NEGLIGIBLE = 1e-8;

    /** The basis is complete after this number of random vectors in a row add nothing. A single one may by chance. */
    private static final int CONFIRMATIONS = 3;

    /** The most multiplications for one dense step, some 20 ms; and the most numbers in the factors. */
    private static final double MOST_WORK = 4e7;

    private static final double MOST_NUMBERS = 1 << 23;

    /** Where the size does not promise a low rank, no more evaluations than this are risked on finding one. */
    private static final int MOST_RISKED = 80;

    private Factorization() {}

    /** Returns nothing if the rank is too high for dense steps to pay. */
    public static Optional<LowRank> of(Operator operator) {
        int unknowns = operator.domain().size();
        int samples = operator.range().size();
        int most = (int) Math.min(Math.sqrt(MOST_WORK / unknowns), MOST_NUMBERS / ((double) unknowns + samples));
        return of(operator, Math.min(unknowns, samples) <= most ? most : Math.min(most, MOST_RISKED));
    }

    private static Optional<LowRank> of(Operator operator, int most) {
        Space domain = operator.domain();
        Space range = operator.range();
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> basis = new ArrayList<>();
        double[] x = new double[domain.size()];
        double largest = 0;
        for (int idle = 0; idle < CONFIRMATIONS && basis.size() < Math.min(x.length, range.size()); ) {
            Arrays.setAll(x, i -> random.nextDouble(-1, 1) / Math.sqrt(domain.weight(i)));
            double[] image = new double[range.size()];
            operator.apply(x, image);
            largest = Math.max(largest, range.norm(image));
            // The second pass takes out what rounding left in the first.
            for (int pass = 0; pass < 2; pass++) {
                basis.forEach(known -> add(-range.inner(known, image), known, image));
            }
            double left = range.norm(image);
            idle = left > NEGLIGIBLE * largest ? 0 : idle + 1;
            if (idle == 0) {
                if (basis.size() == most) {
                    return Optional.empty();
                }
                Arrays.setAll(image, i -> image[i] / left);
                basis.add(image);
            }
        }
        List<double[]> pulled = basis.stream()
                .map(vector -> {
                    double[] back = new double[x.length];
                    operator.adjoint(vector, back);
                    return back;
                })
                .toList();
        return Optional.of(new LowRank(domain, range, List.copyOf(basis), pulled));
    }

    /** Returns the factors of a factored operator that is followed by a metric. */
    public static LowRank weighted(LowRank factors, Operator metric) {
        Space domain = factors.domain();
        Space range = factors.range();
        List<double[]> basis = factors.basis();
        List<double[]> pulled = factors.pulled();
        Operator own = Operator.of(
                domain,
                range,
                (x, y) -> expand(domain, pulled, x, basis, y),
                (y, x) -> expand(range, basis, y, pulled, x));
        return of(own.andThen(metric), Integer.MAX_VALUE).orElseThrow();
    }

    private static void expand(Space space, List<double[]> from, double[] in, List<double[]> to, double[] out) {
        Arrays.fill(out, 0);
        for (int i = 0; i < from.size(); i++) {
            add(space.inner(from.get(i), in), to.get(i), out);
        }
    }

    private static void add(double factor, double[] vector, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * vector[i];
        }
    }
}
