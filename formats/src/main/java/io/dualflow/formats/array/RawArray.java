package io.dualflow.formats.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Elements that lie one after another in row-major order, from an offset on. Reads always move forward. */
public record RawArray(ByteSource bytes, long offset, int[] shape, ElementType type, ByteOrder order) implements Slabs {
    private static final int BLOCK_BYTES = 1 << 16;

    /** Runs that start closer together than this are cheaper to read along with what lies between them. */
    private static final int NEAR_BYTES = 1 << 12;

    @Override
    public double[] read(int axis, int from, int count) throws IOException {
        double[] values = Layout.allocate(Layout.with(shape, axis, count));
        long inner = Layout.product(shape, axis + 1, shape.length);
        int run = (int) (count * inner);
        int runs = values.length / run;
        int size = type.bytes();
        long stride = shape[axis] * inner * size;
        long first = offset + from * inner * size;
        int together = stride < NEAR_BYTES ? (int) (BLOCK_BYTES / stride) : 1;
        for (int r = 0; r < runs; r += together) {
            int group = Math.min(together, runs - r);
            for (int done = 0; done < run; ) {
                int length = Math.min(run - done, BLOCK_BYTES / size);
                int span = (int) ((group - 1) * stride) + length * size;
                ByteBuffer block = bytes.read(first + r * stride + (long) done * size, span)
                        .order(order);
                for (int g = 0; g < group; g++) {
                    type.decode(block, (int) (g * stride), values, (r + g) * run + done, length);
                }
                done += length;
            }
        }
        return values;
    }
}
