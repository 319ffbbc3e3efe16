package io.dualflow.core.internal.data;

import io.dualflow.core.InputException;
import io.dualflow.core.UnknownTerm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The data's unknown terms, and the samples that are only bounds or may be held out. The sets are never changed. */
public record SampleAnnotations(List<UnknownTerm> terms, BitSet atLeast, BitSet atMost, BitSet heldOut) {
    public static final SampleAnnotations NONE =
            new SampleAnnotations(List.of(), new BitSet(), new BitSet(), new BitSet());

    public SampleAnnotations with(List<UnknownTerm> more, int size) {
        for (UnknownTerm term : more) {
            if (term.first() < 0
                    || end(term) > size
                    || !Arrays.stream(term.shape()).allMatch(Double::isFinite)) {
                throw new InputException("An unknown term covers the samples " + term.first() + " to " + (end(term) - 1)
                        + ", but must lie within the " + size + " of the data, and be finite.");
            }
        }
        return new SampleAnnotations(
                Stream.concat(terms.stream(), more.stream()).toList(), atLeast, atMost, heldOut);
    }

    public static BitSet marked(boolean[] marks, int size) {
        if (marks.length != size) {
            throw new InputException("There are " + marks.length + " marks for " + size + " samples of data.");
        }
        BitSet set = new BitSet();
        IntStream.range(0, size).filter(i -> marks[i]).forEach(set::set);
        return set;
    }

    /** Returns 1 if the true value may lie above a sample, −1 if below, and 0 if it is a plain measurement. */
    int side(int index) {
        return atLeast.get(index) ? 1 : atMost.get(index) ? -1 : 0;
    }

    public boolean hasBounds() {
        return !atLeast.isEmpty() || !atMost.isEmpty();
    }

    /** Returns the annotations of the samples at these rising indices. */
    public SampleAnnotations of(int[] kept) {
        List<UnknownTerm> left = new ArrayList<>();
        for (UnknownTerm term : terms) {
            int from = countBelow(kept, term.first());
            double[] shape = Arrays.stream(kept, from, countBelow(kept, end(term)))
                    .mapToDouble(i -> term.shape()[i - term.first()])
                    .toArray();
            if (shape.length > 0) {
                left.add(new UnknownTerm(from, shape));
            }
        }
        return new SampleAnnotations(List.copyOf(left), of(atLeast, kept), of(atMost, kept), of(heldOut, kept));
    }

    /** Returns the index after the last sample that a term touches. */
    static int end(UnknownTerm term) {
        return term.first() + term.shape().length;
    }

    private static BitSet of(BitSet all, int[] kept) {
        BitSet some = new BitSet();
        IntStream.range(0, kept.length).filter(i -> all.get(kept[i])).forEach(some::set);
        return some;
    }

    private static int countBelow(int[] rising, int limit) {
        int found = Arrays.binarySearch(rising, limit);
        return found >= 0 ? found : -found - 1;
    }
}
