package io.dualflow.formats.hdf5;

import io.dualflow.core.Heap;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Layout;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The part of a dataset that has every combination of some indices along each axis. */
record Selection(List<Runs> axes) {
    private static final int HYPERSLAB = 2;
    private static final int ALL = 3;

    /**
     * Ascending runs of consecutive indices.
     *
     * @param before how many indices precede each run, and last how many there are in all
     */
    record Runs(int[] starts, int[] before) {

        /** Takes the first index and the end of each run, and joins those that touch. */
        static Runs of(TreeMap<Long, Long> ends) {
            int[] starts = new int[ends.size()];
            int[] before = new int[ends.size() + 1];
            int count = 0;
            long reached = -1;
            for (Map.Entry<Long, Long> run : ends.entrySet()) {
                int[] range = Layout.shape(run.getKey(), run.getValue());
                if (range[0] > reached) {
                    starts[count++] = range[0];
                    before[count] = before[count - 1];
                    reached = range[0];
                }
                before[count] += (int) Math.max(0, range[1] - reached);
                reached = Math.max(reached, range[1]);
            }
            return new Runs(Arrays.copyOf(starts, count), Arrays.copyOf(before, count + 1));
        }

        int count() {
            return before[starts.length];
        }

        /** Returns the index that is selected in this place, from 0. */
        int index(int place) {
            int run = floor(before, place);
            return starts[run] + place - before[run];
        }

        /** Returns how many selected indices are below this one. */
        int below(int index) {
            int run = floor(starts, index);
            return run < 0 ? 0 : before[run] + Math.min(index - starts[run], before[run + 1] - before[run]);
        }

        private static int floor(int[] sorted, int value) {
            int at = Arrays.binarySearch(sorted, value);
            return at >= 0 ? at : -at - 2;
        }
    }

    /** Parses a selection as HDF5 serializes it. One without axes stands for the whole of any dataset. */
    static Selection read(ByteBuffer in) {
        int kind = in.getInt();
        int version = in.getInt();
        if (kind == ALL) {
            Fields.take(in, 8);
            return new Selection(List.of());
        }
        if (kind != HYPERSLAB || version < 1 || version > 3) {
            throw new UnsupportedHdfException(
                    "A virtual dataset with a selection of kind " + kind + ", version " + version);
        }
        // Versions 2 and 3 begin with flags. Then 3 gives the width of its numbers, where 1 and 2 give a length.
        boolean regular = (Fields.unsigned(in, version == 1 ? 4 : 1) & 1) != 0 && version > 1;
        long declared = Fields.unsigned(in, version == 3 ? 1 : 4);
        int width = version == 3 ? (int) declared : 4 * version;
        int rank = in.getInt();
        if (rank < 1 || rank > in.remaining() || width < 1 || width > Long.BYTES) {
            throw Guard.damaged("A selection declares " + rank + " axes in numbers of " + width + " bytes");
        }
        return regular
                ? new Selection(
                        Stream.generate(() -> regular(in, width)).limit(rank).toList())
                : blocks(in, rank, width);
    }

    private static Runs regular(ByteBuffer in, int width) {
        long start = Fields.unsigned(in, width);
        long stride = Fields.unsigned(in, width);
        long count = Fields.address(in, width);
        long block = Fields.address(in, width);
        if (count == Fields.NOWHERE || block == Fields.NOWHERE) {
            throw new UnsupportedHdfException("A virtual dataset that grows with its sources");
        }
        Layout.shape(start, stride, count, block);
        Layout.shape(start + (count - 1) * stride + block);
        if (count == 1 || stride == block) {
            return new Runs(new int[] {(int) start}, new int[] {0, (int) (count * block)});
        }
        if (stride < block) {
            throw Guard.damaged("The blocks of a selection overlap");
        }
        int[] starts = new int[Heap.arrayLength("A selection of " + count + " blocks", count)];
        int[] before = new int[starts.length + 1];
        Arrays.setAll(starts, i -> (int) (start + i * stride));
        Arrays.setAll(before, i -> (int) (i * block));
        return new Runs(starts, before);
    }

    /**
     * Reads a list of boxes, each given by two corners. They never overlap, so their volume tells if they form a grid.
     */
    private static Selection blocks(ByteBuffer in, int rank, int width) {
        List<TreeMap<Long, Long>> ends =
                Stream.generate(TreeMap<Long, Long>::new).limit(rank).toList();
        double total = 0;
        for (long left = Fields.unsigned(in, width); left > 0; left--) {
            ByteBuffer first = Fields.take(in, (long) rank * width);
            double volume = 1;
            for (TreeMap<Long, Long> axis : ends) {
                long start = Fields.unsigned(first, width);
                long end = Fields.unsigned(in, width) + 1;
                axis.merge(start, end, Math::max);
                volume *= (double) (end - start);
            }
            total += volume;
        }
        Selection selection = new Selection(ends.stream().map(Runs::of).toList());
        if (Layout.count(selection.counts()) != total) {
            throw new UnsupportedHdfException("A virtual dataset with a selection that is not a grid");
        }
        return selection;
    }

    /** Returns this selection of a dataset of this shape, in which it must lie. */
    Selection in(int[] shape) {
        if (axes.isEmpty()) {
            return new Selection(Arrays.stream(shape)
                    .mapToObj(length -> new Runs(new int[] {0}, new int[] {0, length}))
                    .toList());
        }
        if (axes.size() != shape.length
                || IntStream.range(0, shape.length)
                        .anyMatch(a -> axes.get(a).below(shape[a]) < axes.get(a).count())) {
            throw new InputException("A selection reaches past the " + NumericArray.describe(shape)
                    + " values that there are. If the measurement was cut short, open the files that hold its frames.");
        }
        return this;
    }

    int[] counts() {
        return axes.stream().mapToInt(Runs::count).toArray();
    }
}
