package io.dualflow.formats.write;

import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.StackWriter;
import io.dualflow.formats.array.Layout;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import org.slf4j.LoggerFactory;

/** Streams a prefix and then little-endian floats, which is all that NPY and uncompressed TIFF are. */
final class RawWriter implements StackWriter {
    private static final int BLOCK = 1 << 13;

    private final Path file;
    private final int[] shape;
    private final boolean single;
    private final PendingFile pending;
    private final OutputStream out;
    private byte[] prefix;
    private int appended;
    private long overflows;
    private boolean open = true;

    /** Starts a file of float32 if {@code single}, and of float64 otherwise. */
    RawWriter(Path file, int[] shape, byte[] prefix, boolean single) {
        this.file = file;
        this.shape = shape.clone();
        this.prefix = prefix;
        this.single = single;
        try {
            pending = new PendingFile(file);
            out = pending.open();
        } catch (IOException e) {
            throw PendingFile.failure(file, e);
        }
    }

    @Override
    public void append(DenseArray slice) {
        requireOpen();
        if (appended == shape[0] || !Arrays.equals(slice.shape(), Layout.without(shape, 0))) {
            throw new InputException(
                    "Cannot write " + file + ": slice " + appended + ", of " + NumericArray.describe(slice.shape())
                            + ", does not fit a stack of " + NumericArray.describe(shape) + ".");
        }
        try {
            writePrefixOnce();
            writeValues(slice.values());
            appended++;
        } catch (IOException e) {
            // Part of the slice may be in the file, so nothing can follow it.
            open = false;
            throw PendingFile.failure(file, e);
        }
    }

    private void writePrefixOnce() throws IOException {
        out.write(prefix);
        prefix = new byte[0];
    }

    private void writeValues(double[] values) throws IOException {
        ByteBuffer block = ByteBuffer.allocate(BLOCK * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int from = 0; from < values.length; ) {
            int count = Math.min(BLOCK, values.length - from);
            if (single) {
                for (int i = 0; i < count; i++) {
                    float value = (float) values[from + i];
                    overflows += Float.isInfinite(value) && Double.isFinite(values[from + i]) ? 1 : 0;
                    block.putFloat(i * Float.BYTES, value);
                }
            } else {
                block.asDoubleBuffer().put(values, from, count);
            }
            out.write(block.array(), 0, count * (single ? Float.BYTES : Double.BYTES));
            from += count;
        }
    }

    @Override
    public void commit() {
        requireOpen();
        if (appended != shape[0]) {
            throw new InputException(
                    "Cannot write " + file + ": it has " + appended + " of its " + shape[0] + " slices.");
        }
        open = false;
        try {
            writePrefixOnce();
            out.close();
            pending.commit();
        } catch (IOException e) {
            throw PendingFile.failure(file, e);
        }
        if (overflows > 0) {
            LoggerFactory.getLogger(RawWriter.class)
                    .warn("{}: {} values are too large for float32, and were written as infinite.", file, overflows);
        }
    }

    private void requireOpen() {
        if (!open) {
            throw new InputException(
                    "Cannot write " + file + ": it was committed or closed, or an earlier write failed.");
        }
    }

    @Override
    public void close() {
        open = false;
        try (pending) {
            out.close();
        } catch (IOException e) {
            throw PendingFile.failure(file, e);
        }
    }
}
