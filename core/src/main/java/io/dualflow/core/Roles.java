package io.dualflow.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@link Data} know of their samples beside values and weights. The sets are never changed once they are here. */
record Roles(List<UnknownTerm> terms, BitSet atLeast, BitSet atMost, BitSet heldOut) {
    static final Roles NONE = new Roles(List.of(), new BitSet(), new BitSet(), new BitSet());

    Roles with(List<UnknownTerm> more, int size) {
        for (UnknownTerm term : more) {
            if (term.first() < 0
                    || term.end() > size
                    || !Arrays.stream(term.shape()).allMatch(Double::isFinite)) {
                throw new InputException("An unknown term covers the samples " + term.first() + " to "
                        + (term.end() - 1) + ", but must lie within the " + size + " of the data, and be finite.");
            }
        }
        return new Roles(Stream.concat(terms.stream(), more.stream()).toList(), atLeast, atMost, heldOut);
    }

    static BitSet marked(boolean[] marks, int size) {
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

    boolean hasBounds() {
        return !atLeast.isEmpty() || !atMost.isEmpty();
    }

    /** Returns the roles of the samples at these rising indices. */
    Roles of(int[] kept) {
        List<UnknownTerm> left = new ArrayList<>();
        for (UnknownTerm term : terms) {
            int from = countBelow(kept, term.first());
            double[] shape = Arrays.stream(kept, from, countBelow(kept, term.end()))
                    .mapToDouble(i -> term.shape()[i - term.first()])
                    .toArray();
            if (shape.length > 0) {
                left.add(new UnknownTerm(from, shape));
            }
        }
        return new Roles(List.copyOf(left), of(atLeast, kept), of(atMost, kept), of(heldOut, kept));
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
