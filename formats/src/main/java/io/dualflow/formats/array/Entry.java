package io.dualflow.formats.array;

import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.ArrayInfo;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One array of a file, not yet read. Not thread-safe. */
public final class Entry {
    private static final double READ_AHEAD_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 16.0, 1 << 29);

    private record Block(int axis, int from, int count, DenseArray values) {}

    private final ArrayInfo info;
    private final Guard.Action<? extends NumericArray> whole;
    private final Slabs slabs;
    private final Deque<Block> recent = new ArrayDeque<>();
    private Guard.Action<List<Axis>> axes = List::of;
    private boolean sliced;
    private @Nullable DenseArray loaded;

    /** An array that can only be read whole. It is kept once a slice of it has been asked for. */
    public Entry(ArrayInfo info, Guard.Action<? extends NumericArray> whole) {
        this.info = info;
        this.whole = whole;
        this.slabs = (axis, from, count) -> {
            if (loaded == null) {
                loaded = whole.run().toDense();
            }
            return Layout.slab(loaded, axis, from, count);
        };
    }

    /** An array that can be read in part. A single number is asked for as an array of length 1. */
    public Entry(ArrayInfo info, Slabs slabs) {
        int[] shape = info.shape();
        this.info = info;
        this.slabs = slabs;
        this.whole = () -> new DenseArray(
                shape, Layout.count(shape) == 0 ? new double[0] : slabs.read(0, 0, shape.length == 0 ? 1 : shape[0]));
    }

    /** Sets the way to the array's axes, and returns this. */
    public Entry withAxes(Guard.Action<List<Axis>> source) {
        axes = source;
        return this;
    }

    public List<Axis> axes() throws IOException {
        return axes.run();
    }

    public ArrayInfo info() {
        return info;
    }

    public NumericArray read() throws IOException {
        return whole.run();
    }

    /** Reads one slice. From the second on, it keeps the neighbors that had to be decoded anyway. */
    public DenseArray slice(int axis, int index) throws IOException {
        int[] shape = info.shape();
        Layout.requireSlice(shape, axis, index);
        int[] rest = Layout.without(shape, axis);
        if (Layout.count(rest) == 0) {
            return new DenseArray(rest, new double[0]);
        }
        int fitting = (int) Math.min(Slabs.MOST_READ_AHEAD, READ_AHEAD_BYTES / Double.BYTES / Layout.count(rest));
        int depth = sliced ? Math.min(slabs.depth(axis), fitting) : 1;
        sliced = true;
        if (depth <= 1) {
            return new DenseArray(rest, slabs.read(axis, index, 1));
        }
        for (Block block : recent) {
            if (block.axis == axis && index >= block.from && index < block.from + block.count) {
                return block.values.slice(axis, index - block.from);
            }
        }
        // Two blocks are kept because threads cross the border between them out of order.
        if (recent.size() == 2) {
            recent.removeFirst();
        }
        int from = index - index % depth;
        int count = Math.min(depth, shape[axis] - from);
        DenseArray values = new DenseArray(Layout.with(shape, axis, count), slabs.read(axis, from, count));
        recent.addLast(new Block(axis, from, count, values));
        return values.slice(axis, index - from);
    }
}
