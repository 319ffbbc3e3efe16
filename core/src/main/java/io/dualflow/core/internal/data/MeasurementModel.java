package io.dualflow.core.internal.data;

import static io.dualflow.core.internal.data.SampleAnnotations.end;

import io.dualflow.core.Operator;
import io.dualflow.core.Space;
import io.dualflow.core.UnknownTerm;
import io.dualflow.core.internal.algebra.OperatorAlgebra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * How the flow compares {@code A x} with one set of data. Each part leaves it the paper's flow, of another operator:
 *
 * <ul>
 *   <li>Weights {@code W} and a preconditioner {@code F} make a metric {@code S}, and the flow solves
 *       {@code S A x = S y}.
 *   <li>Unknown terms {@code B c} are projected out by {@code Q}, so that {@code S = F W^½ Q} and {@code S B = 0}.
 *   <li>A sample that is only a bound gets a slack {@code s ≥ 0}, as one more unknown under {@code ‖s‖²/(2κ)}. The
 *       slack takes up all of {@code λ} that has the wrong sign. Clipping {@code λ} instead would not pass through
 *       {@code F}.
 * </ul>
 */
public final class MeasurementModel {
    /** A term of which less than this is left beside the others adds nothing but rounding. */
    private static final double DEPENDENT = 1e-10;

    private final Space range;
    private final Observations data;

    /** The terms, made orthonormal under the weights. */
    private final List<UnknownTerm> basis = new ArrayList<>();

    public MeasurementModel(Space range, Observations data) {
        this.range = range;
        this.data = data;
        double[] column = new double[data.annotations().terms().isEmpty() ? 0 : range.size()];
        data.annotations().terms().forEach(term -> include(term, column));
    }

    /** One step of Gram and Schmidt's method. It passes over the terms that this one does not touch. */
    private void include(UnknownTerm term, double[] column) {
        System.arraycopy(term.shape(), 0, column, term.first(), term.shape().length);
        double before = inner(term, column);
        int first = term.first();
        int end = end(term);
        for (UnknownTerm other : basis) {
            if (other.first() < end && first < end(other)) {
                add(-inner(other, column), other, column);
                first = Math.min(first, other.first());
                end = Math.max(end, end(other));
            }
        }
        UnknownTerm rest = new UnknownTerm(first, Arrays.copyOfRange(column, first, end));
        double after = inner(rest, column);
        Arrays.fill(column, first, end, 0);
        if (after > DEPENDENT * DEPENDENT * before) {
            Arrays.setAll(rest.shape(), i -> rest.shape()[i] / Math.sqrt(after));
            basis.add(rest);
        }
    }

    private double inner(UnknownTerm term, double[] values) {
        double sum = 0;
        for (int i = term.first(); i < end(term); i++) {
            sum += range.weight(i) * data.weight(i) * term.shape()[i - term.first()] * values[i];
        }
        return sum;
    }

    private static void add(double factor, UnknownTerm term, double[] values) {
        for (int i = term.first(); i < end(term); i++) {
            values[i] += factor * term.shape()[i - term.first()];
        }
    }

    /** Returns how many of the unknown terms are independent. */
    public int terms() {
        return basis.size();
    }

    public Observations data() {
        return data;
    }

    /** Returns {@code S}. */
    public Operator metric(Optional<Operator> preconditioner) {
        double[] roots = new double[range.size()];
        Arrays.setAll(roots, i -> Math.sqrt(data.weight(i)));
        Operator weighting = OperatorAlgebra.diagonal(range, roots);
        Operator own = basis.isEmpty()
                ? weighting
                : Operator.of(
                        range,
                        range,
                        (misfit, weighted) -> {
                            System.arraycopy(misfit, 0, weighted, 0, misfit.length);
                            basis.forEach(term -> add(-inner(term, misfit), term, weighted));
                            weighting.apply(weighted, weighted);
                        },
                        (weighted, pulled) -> {
                            // W^½ Q is symmetric once the weights are taken out on both sides.
                            Arrays.setAll(pulled, i -> roots[i] == 0 ? 0 : weighted[i] / roots[i]);
                            basis.forEach(term -> add(-inner(term, pulled), term, pulled));
                            Arrays.setAll(pulled, i -> pulled[i] * data.weight(i));
                        });
        return preconditioner
                .map(filter -> data.isPlain() ? filter : own.andThen(filter))
                .orElse(own);
    }

    /** Takes the slack that belongs to {@code S*λ} off the fit. */
    public void slacken(double[] fit, double[] pulled, double kappa) {
        for (int i = 0; kappa > 0 && i < fit.length; i++) {
            if (data.annotations().side(i) * pulled[i] < 0 && data.weight(i) > 0) {
                fit[i] += kappa * pulled[i] / data.weight(i);
            }
        }
    }

    /** Adds the best {@code B c} to the fit, and writes what is then left of the data. */
    public void complete(double[] fit, double[] misfit) {
        double[] y = data.values();
        for (int i = 0; i < y.length; i++) {
            misfit[i] = y[i] - fit[i];
        }
        for (UnknownTerm term : basis) {
            double size = inner(term, misfit);
            add(size, term, fit);
            add(-size, term, misfit);
        }
    }

    /**
     * Returns {@code S(y − A x)} for an {@code x} that was found without these samples, and so has no slack for them.
     */
    public double[] misfit(double[] predicted, Operator metric) {
        double[] y = data.values();
        double[] misfit = new double[y.length];
        boolean bounded = data.annotations().hasBounds();
        for (int i = 0; i < y.length; i++) {
            misfit[i] = bounded && data.annotations().side(i) * (predicted[i] - y[i]) > 0 ? 0 : y[i] - predicted[i];
        }
        double[] weighed = new double[metric.range().size()];
        metric.apply(misfit, weighed);
        return weighed;
    }
}
