package io.dualflow.formats.mat;

import io.dualflow.core.Heap;
import io.dualflow.core.SparseArray;
import io.dualflow.formats.array.ElementType;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Layout;
import io.dualflow.formats.array.Triplets;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Parses a sparse variable. mfl turns down two kinds that are in use: logical ones, whose bytes MATLAB tags as
 * doubles, and those with room for more entries than they store.
 */
final class Mat5Sparse {
    private static final int TAG_BYTES = 8;
    private static final int ELEMENTS_BEFORE_INDICES = 3;

    private record Element(int type, ByteBuffer bytes) {}

    private final InputStream in;
    private final ByteOrder order;
    private long left;

    /** Starts after the tag of a variable of so many bytes. */
    Mat5Sparse(InputStream in, ByteOrder order, long size) {
        this.in = in;
        this.order = order;
        left = size;
    }

    SparseArray read(int[] shape, boolean logical) throws IOException {
        for (int i = 0; i < ELEMENTS_BEFORE_INDICES; i++) {
            next();
        }
        double[] rows = numbers(next());
        double[] starts = numbers(next());
        Triplets.requireStarts(starts, shape[1], rows.length);
        Element data = next();
        double[] values;
        if (logical) {
            values = new double[rows.length];
            Arrays.fill(values, 1);
        } else {
            values = numbers(data);
        }
        in.skipNBytes(left);
        return Triplets.compressed(shape, false, starts, rows, values);
    }

    private Element next() throws IOException {
        take(left % TAG_BYTES);
        ByteBuffer tag = take(TAG_BYTES);
        int first = tag.getInt(0);
        // Up to four bytes may be packed into the tag, with their count in the upper half of the type.
        return first >>> 16 != 0
                ? new Element(
                        first & 0xffff,
                        tag.slice(Integer.BYTES, Math.min(first >>> 16, Integer.BYTES))
                                .order(order))
                : new Element(first, take(Integer.toUnsignedLong(tag.getInt(Integer.BYTES))));
    }

    private ByteBuffer take(long count) throws IOException {
        if (count > left) {
            throw Guard.damaged(
                    "A sparse matrix declares " + count + " bytes, where its variable has " + left + " left");
        }
        Heap.require("A sparse matrix", 3.0 * count);
        byte[] bytes = new byte[(int) count];
        if (in.readNBytes(bytes, 0, bytes.length) < count) {
            throw new EOFException();
        }
        left -= count;
        return ByteBuffer.wrap(bytes).order(order);
    }

    private static double[] numbers(Element element) {
        ElementType type = switch (element.type) {
            case 1 -> ElementType.INT8;
            case 2 -> ElementType.UINT8;
            case 3 -> ElementType.INT16;
            case 4 -> ElementType.UINT16;
            case 5 -> ElementType.INT32;
            case 6 -> ElementType.UINT32;
            case 7 -> ElementType.FLOAT32;
            case 9 -> ElementType.FLOAT64;
            case 12 -> ElementType.INT64;
            case 13 -> ElementType.UINT64;
            default -> throw Guard.damaged("A sparse matrix has data of type " + element.type);
        };
        double[] values = Layout.allocate(element.bytes.limit() / type.bytes());
        type.decode(element.bytes, 0, values, 0, values.length);
        return values;
    }
}
