package io.dualflow.formats.write;

import io.dualflow.formats.array.Layout;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A file that is a prefix, an array's values as floats without gaps, and zeros.
 *
 * @param single whether the values are float32 rather than float64
 * @param axes the array's axes in the order that the file has them, the slowest first
 * @param padding the number of zero bytes at the end
 */
record RawFormat(byte[] prefix, boolean single, ByteOrder order, int[] axes, int padding) {

    static int[] rowMajor(int rank) {
        return IntStream.range(0, rank).toArray();
    }

    int valueBytes() {
        return single ? Float.BYTES : Double.BYTES;
    }

    /** Returns the same file as that of a stack whose one slice is the array. */
    RawFormat asOneSlice() {
        return new RawFormat(
                prefix,
                single,
                order,
                Layout.concat(new int[1], Arrays.stream(axes).map(a -> a + 1).toArray()),
                padding);
    }
}
