package io.dualflow.formats.write;

import io.dualflow.core.Axis;
import io.dualflow.core.Heap;
import io.dualflow.formats.array.Axes;
import io.dualflow.formats.array.Layout;
import io.dualflow.formats.image.Hyperstack;
import io.dualflow.formats.image.TiffTag;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What comes before the pixels in a float32 TIFF: the header and the directories. Each page is one gray strip, and the
 * strips follow without gaps. ImageJ cannot open BigTIFF, so past 4 GB only the first page has a directory, as in
 * ImageJ's own files.
 */
final class TiffPrefix {
    private static final long LARGEST_OFFSET = 0xffff_ffffL;
    private static final int ASCII = 2;
    private static final int SHORT = 3;
    private static final int LONG = 4;
    private static final int RATIONAL = 5;
    private static final int DIRECTORY_BYTES = 8 + 12 * 14;

    // After the header come the two resolutions, and then the description.
    private static final int RESOLUTIONS_AT = 8;
    private static final int DESCRIPTION_AT = 24;

    private final Hyperstack layout;
    private final byte[] description;

    private TiffPrefix(Hyperstack layout, String description) {
        this.layout = layout;
        this.description = (description + "\0").getBytes(StandardCharsets.US_ASCII);
    }

    /** Tells whether the length of a page fits its field. */
    static boolean fits(int[] shape, List<Axis> axes) {
        return new TiffPrefix(layout(shape, axes), "").pageBytes() <= LARGEST_OFFSET;
    }

    static RawFormat of(int[] shape, List<Axis> axes) {
        Hyperstack layout = layout(shape, axes);
        // This is how tifffile records a shape that pages alone cannot tell, such as a stack of one.
        TiffPrefix prefix = new TiffPrefix(layout, "{\"shape\": " + Arrays.toString(shape) + "}");
        if (!axes.isEmpty() || prefix.isLarge()) {
            prefix = new TiffPrefix(layout, layout.description());
        }
        int[] order = shape.length < 2 ? RawFormat.rowMajor(shape.length) : layout.order();
        return new RawFormat(prefix.bytes(), true, ByteOrder.LITTLE_ENDIAN, order, 0);
    }

    /** A vector is a page of one row. */
    private static Hyperstack layout(int[] shape, List<Axis> axes) {
        int[] padded =
                Layout.concat(IntStream.range(shape.length, 2).map(a -> 1).toArray(), shape);
        List<Axis> all = new ArrayList<>(Collections.nCopies(padded.length - axes.size(), Axis.named("")));
        all.addAll(axes);
        return new Hyperstack(padded, all);
    }

    private long pageBytes() {
        return (long) layout.rows() * layout.columns() * Float.BYTES;
    }

    private int firstDirectory() {
        return (DESCRIPTION_AT + description.length + 7) / 8 * 8;
    }

    private boolean isLarge() {
        return firstDirectory() + (double) layout.pages() * (double) (DIRECTORY_BYTES + pageBytes()) > LARGEST_OFFSET;
    }

    private byte[] bytes() {
        long directories = isLarge() ? 1 : layout.pages();
        long size = firstDirectory() + directories * DIRECTORY_BYTES;
        ByteBuffer out = ByteBuffer.allocate(Heap.arrayLength("The index of a TIFF of " + directories + " pages", size))
                .order(ByteOrder.LITTLE_ENDIAN);
        out.put((byte) 'I').put((byte) 'I').putShort((short) 42).putInt(firstDirectory());
        resolution(out, layout.across());
        resolution(out, layout.down());
        out.put(description);
        for (int page = 0; page < directories; page++) {
            int start = firstDirectory() + page * DIRECTORY_BYTES;
            directory(out.position(start), page == 0, size + page * pageBytes());
            out.putInt(page + 1 < directories ? start + DIRECTORY_BYTES : 0);
        }
        return out.array();
    }

    /**
     * Puts pixels per unit as a ratio of two 32-bit integers: the last convergent of its continued fraction that fits.
     */
    private static void resolution(ByteBuffer out, Axis axis) {
        double rest =
                Math.max(1.0 / LARGEST_OFFSET, Math.min(LARGEST_OFFSET, Axes.isSpaced(axis) ? 1 / axis.spacing() : 1));
        double[] earlier = {0, 1};
        double[] ratio = {1, 0};
        while (true) {
            double whole = Math.floor(rest);
            double[] next = {whole * ratio[0] + earlier[0], whole * ratio[1] + earlier[1]};
            if (!(Math.max(next[0], next[1]) <= LARGEST_OFFSET)) {
                break;
            }
            earlier = ratio;
            ratio = next;
            rest = 1 / (rest - whole);
        }
        out.putInt((int) (long) ratio[0]).putInt((int) (long) ratio[1]);
    }

    private void directory(ByteBuffer out, boolean first, long pixelsAt) {
        boolean scaled = Axes.isSpaced(layout.across()) || Axes.isSpaced(layout.down());
        out.putShort((short) (10 + (first ? 1 : 0) + (scaled ? 3 : 0)));
        tag(out, TiffTag.WIDTH, LONG, 1, layout.columns());
        tag(out, TiffTag.HEIGHT, LONG, 1, layout.rows());
        tag(out, TiffTag.BITS, SHORT, 1, Float.SIZE);
        tag(out, TiffTag.COMPRESSION, SHORT, 1, 1);
        tag(out, TiffTag.PHOTOMETRIC, SHORT, 1, 1);
        if (first) {
            tag(out, TiffTag.DESCRIPTION, ASCII, description.length, DESCRIPTION_AT);
        }
        tag(out, TiffTag.STRIP_OFFSETS, LONG, 1, pixelsAt);
        tag(out, TiffTag.SAMPLES, SHORT, 1, 1);
        tag(out, TiffTag.ROWS_PER_STRIP, LONG, 1, layout.rows());
        tag(out, TiffTag.STRIP_BYTES, LONG, 1, pageBytes());
        if (scaled) {
            tag(out, TiffTag.X_RESOLUTION, RATIONAL, 1, RESOLUTIONS_AT);
            tag(out, TiffTag.Y_RESOLUTION, RATIONAL, 1, RESOLUTIONS_AT + 8);
            tag(out, TiffTag.RESOLUTION_UNIT, SHORT, 1, 1);
        }
        tag(out, TiffTag.SAMPLE_FORMAT, SHORT, 1, 3);
    }

    private static void tag(ByteBuffer out, int tag, int type, int count, long value) {
        out.putShort((short) tag).putShort((short) type).putInt(count).putInt((int) value);
    }
}
