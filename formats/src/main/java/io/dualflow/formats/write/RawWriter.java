package io.dualflow.formats.write;

import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.StackWriter;
import io.dualflow.formats.array.Layout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.slf4j.LoggerFactory;

/** Writes a {@link RawFormat}, which is all that NPY, FITS and uncompressed TIFF are. */
final class RawWriter implements StackWriter {
    private static final int BLOCK_BYTES = 1 << 16;

    private final Path file;
    private final int[] shape;
    private final RawFormat format;
    private final PendingFile pending;
    private final FileChannel out;
    private final ByteBuffer block;
    private long blockAt;
    private int appended;
    private long overflows;
    private boolean open = true;

    RawWriter(Path file, int[] shape, RawFormat format) {
        this.file = file;
        this.shape = shape.clone();
        this.format = format;
        block = ByteBuffer.allocate(BLOCK_BYTES).order(format.order());
        try {
            pending = new PendingFile(file);
            out = FileChannel.open(pending.path(), StandardOpenOption.WRITE);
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
            writeValues(slice.values());
            appended++;
        } catch (IOException e) {
            // Part of the slice may be in the file, so nothing can follow it.
            open = false;
            throw PendingFile.failure(file, e);
        }
    }

    /** Goes through the next slice in the file's order, a row of the file at a time. */
    private void writeValues(double[] values) throws IOException {
        int[] axes = format.axes();
        int last = axes.length - 1;
        int[] stored = Layout.pick(shape, axes);
        int[] from = Layout.pick(Layout.with(new int[axes.length], 0, appended), axes);
        int[] to = Layout.pick(Layout.with(shape, 0, appended + 1), axes);
        int[] strides = Arrays.stream(axes)
                .map(a -> (int) Layout.product(shape, a + 1, shape.length))
                .toArray();
        int[] at = from.clone();
        for (boolean more = values.length > 0; more; more = Layout.advance(at, from, to, last)) {
            long target = 0;
            int source = 0;
            for (int a = 0; a <= last; a++) {
                target = target * stored[a] + at[a];
                source += (at[a] - from[a]) * strides[a];
            }
            if (offset(target) != blockAt + block.position()) {
                flush();
                blockAt = offset(target);
            }
            for (int i = 0; i < to[last] - from[last]; i++) {
                put(values[source + i * strides[last]]);
            }
        }
    }

    private long offset(long element) {
        return format.prefix().length + element * format.valueBytes();
    }

    private void put(double value) throws IOException {
        if (!block.hasRemaining()) {
            flush();
        }
        if (format.single()) {
            overflows += Float.isInfinite((float) value) && Double.isFinite(value) ? 1 : 0;
            block.putFloat((float) value);
        } else {
            block.putDouble(value);
        }
    }

    private void flush() throws IOException {
        write(block.flip(), blockAt);
        blockAt += block.limit();
        block.clear();
    }

    private void write(ByteBuffer bytes, long position) throws IOException {
        while (bytes.hasRemaining()) {
            out.write(bytes, position + bytes.position());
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
            flush();
            write(ByteBuffer.wrap(format.prefix()), 0);
            write(ByteBuffer.allocate(format.padding()), offset(Layout.product(shape, 0, shape.length)));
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
