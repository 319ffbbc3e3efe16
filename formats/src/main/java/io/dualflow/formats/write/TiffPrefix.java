package io.dualflow.formats.write;

import io.dualflow.core.Heap;
import io.dualflow.formats.array.Layout;
import io.dualflow.formats.image.TiffTag;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * What comes before the pixels in a float32 TIFF: the header and every page's directory. Each page is one strip, and
 * the strips follow without gaps. A file that would pass 4 GB is a BigTIFF.
 */
final class TiffPrefix {
    private static final int SHORT = 3;
    private static final int LONG = 4;
    private static final int LONG8 = 16;
    private static final int ASCII = 2;
    private static final int MOST_TAGS = 12;

    private final int rows;
    private final int columns;
    private final int samples;
    private final long pages;
    private final byte[] description;
    private final boolean big;

    /** Lays out an array whose last two axes are a page, or whose last three are if it has color. */
    TiffPrefix(int[] shape, boolean color) {
        int[] padded = Layout.concat(new int[] {1, 1}, color ? shape : Layout.concat(shape, 1));
        int rank = padded.length;
        rows = padded[rank - 3];
        columns = padded[rank - 2];
        samples = padded[rank - 1];
        pages = Layout.product(padded, 0, rank - 3);
        // This is how tifffile records a shape that pages alone cannot tell, such as a stack of one.
        description = ("{\"shape\": " + Arrays.toString(shape) + "}\0").getBytes(StandardCharsets.US_ASCII);
        big = firstDirectory() + pages * (directoryBytes(false) + pageBytes()) > 0xffff_ffffL;
    }

    private long pageBytes() {
        return (long) rows * columns * samples * Float.BYTES;
    }

    /** The header has 16 bytes, the two lists of a value for each sample have 8 each, and then comes the description. */
    private int firstDirectory() {
        return (32 + description.length + 7) / 8 * 8;
    }

    private static int directoryBytes(boolean big) {
        return big ? 16 + 20 * MOST_TAGS : 8 + 12 * MOST_TAGS;
    }

    byte[] bytes() {
        long size = firstDirectory() + pages * directoryBytes(big);
        ByteBuffer out = ByteBuffer.allocate(Heap.arrayLength("The index of a TIFF of " + pages + " pages", size))
                .order(ByteOrder.LITTLE_ENDIAN);
        out.put((byte) 'I').put((byte) 'I').putShort((short) (big ? 43 : 42));
        if (big) {
            out.putInt(Long.BYTES);
        }
        offset(out, firstDirectory());
        out.putLong(16, repeated(Float.SIZE)).putLong(24, repeated(3)).put(32, description);
        for (int page = 0; page < pages; page++) {
            int start = firstDirectory() + page * directoryBytes(big);
            directory(out.position(start), page == 0, size + page * pageBytes());
            offset(out, page + 1 < pages ? (long) start + directoryBytes(big) : 0);
        }
        return out.array();
    }

    private void directory(ByteBuffer out, boolean first, long pixelsAt) {
        int tags = 10 + (first ? 1 : 0) + (samples == 4 ? 1 : 0);
        if (big) {
            out.putLong(tags);
        } else {
            out.putShort((short) tags);
        }
        boolean inline = big || samples == 1;
        tag(out, TiffTag.WIDTH, LONG, 1, columns);
        tag(out, TiffTag.HEIGHT, LONG, 1, rows);
        tag(out, TiffTag.BITS, SHORT, samples, inline ? repeated(Float.SIZE) : 16);
        tag(out, TiffTag.COMPRESSION, SHORT, 1, 1);
        tag(out, TiffTag.PHOTOMETRIC, SHORT, 1, samples == 1 ? 1 : 2);
        if (first) {
            tag(out, TiffTag.DESCRIPTION, ASCII, description.length, 32);
        }
        tag(out, TiffTag.STRIP_OFFSETS, big ? LONG8 : LONG, 1, pixelsAt);
        tag(out, TiffTag.SAMPLES, SHORT, 1, samples);
        tag(out, TiffTag.ROWS_PER_STRIP, LONG, 1, rows);
        tag(out, TiffTag.STRIP_BYTES, big ? LONG8 : LONG, 1, pageBytes());
        if (samples == 4) {
            tag(out, TiffTag.EXTRA_SAMPLES, SHORT, 1, 2);
        }
        tag(out, TiffTag.SAMPLE_FORMAT, SHORT, samples, inline ? repeated(3) : 24);
    }

    /** Packs a 16-bit value once for each sample. */
    private long repeated(long value) {
        return (value * 0x0001_0001_0001_0001L) >>> (16 * (4 - samples));
    }

    private void tag(ByteBuffer out, int tag, int type, long count, long value) {
        out.putShort((short) tag).putShort((short) type);
        offset(out, count);
        offset(out, value);
    }

    private void offset(ByteBuffer out, long value) {
        if (big) {
            out.putLong(value);
        } else {
            out.putInt((int) value);
        }
    }
}
