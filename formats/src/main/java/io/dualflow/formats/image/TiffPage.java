package io.dualflow.formats.image;

import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.array.ElementType;
import io.dualflow.formats.array.FileBytes;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Layout;
import io.dualflow.formats.array.RawArray;
import io.dualflow.formats.array.Slabs;
import java.io.IOException;
import java.util.Arrays;

/** One page's layout, checked against the file. Plain strips are read in place, and the rest by the decoder. */
final class TiffPage {
    private static final int YCBCR = 6;

    private final FileBytes bytes;
    private final TiffDirectory fields;
    private final TiffDecoder decoder;
    private final int number;
    private final int rows;
    private final int columns;
    private final int samples;
    private final int bits;
    private final ElementType type;
    private final int planes;
    private final int stripRows;
    private final boolean tiled;
    private final boolean plain;

    TiffPage(FileBytes bytes, TiffDirectory fields, TiffDecoder decoder, int number) throws IOException {
        this.bytes = bytes;
        this.fields = fields;
        this.decoder = decoder;
        this.number = number;
        int[] shape = Layout.shape(
                fields.value(TiffTag.HEIGHT, 0), fields.value(TiffTag.WIDTH, 0), fields.value(TiffTag.SAMPLES, 1));
        rows = shape[0];
        columns = shape[1];
        samples = shape[2];
        bits = fields.value(TiffTag.BITS, 1);
        type = type();
        planes = fields.value(TiffTag.PLANAR, 1) == 2 ? samples : 1;
        tiled = fields.value(TiffTag.TILE_WIDTH, 0) > 0;
        stripRows = tiled
                ? fields.value(TiffTag.TILE_HEIGHT, 0)
                : Math.min(rows, fields.value(TiffTag.ROWS_PER_STRIP, rows));
        if (Layout.count(shape) == 0 || stripRows == 0) {
            throw Guard.damaged("Page " + number + " declares " + NumericArray.describe(shape)
                    + " samples in strips of " + stripRows + " rows");
        }
        plain = !tiled
                && bits == type.bytes() * Byte.SIZE
                && fields.value(TiffTag.COMPRESSION, 1) == 1
                && fields.value(TiffTag.FILL_ORDER, 1) == 1
                && fields.value(TiffTag.PHOTOMETRIC, 1) != YCBCR;
        checkSegments();
    }

    private ElementType type() throws IOException {
        int format = fields.value(TiffTag.SAMPLE_FORMAT, 1);
        if (format == 5 || format == 6) {
            throw Guard.complex();
        }
        char kind = format == 3 ? 'f' : format == 2 ? 'i' : 'u';
        int size =
                kind == 'u' && bits < 32 ? Integer.highestOneBit((bits + 7) / 8 * 2 - 1) : bits % 8 == 0 ? bits / 8 : 0;
        boolean alike = Arrays.stream(fields.values(TiffTag.BITS)).allMatch(each -> each == bits);
        return ElementType.of(kind, alike && bits <= Long.SIZE ? size : 0)
                .orElseThrow(() -> new InputException(
                        "Its samples of " + bits + " bits cannot be read. Save it with 8, 16 or 32 bits."));
    }

    private long[] offsets() throws IOException {
        long[] tiles = fields.values(TiffTag.TILE_OFFSETS);
        return tiles.length > 0 ? tiles : fields.values(TiffTag.STRIP_OFFSETS);
    }

    private int strips() {
        return (rows - 1) / stripRows + 1;
    }

    private double rowBytes() {
        return Math.ceil((double) columns * samples / planes * bits / Byte.SIZE);
    }

    private void checkSegments() throws IOException {
        long[] offsets = offsets();
        long[] lengths = fields.values(tiled ? TiffTag.TILE_BYTES : TiffTag.STRIP_BYTES);
        double needed =
                (double) planes * strips() * (tiled ? (columns - 1) / fields.value(TiffTag.TILE_WIDTH, 1) + 1 : 1);
        if (offsets.length < needed) {
            throw Guard.damaged("Page " + number + " is " + rows + " x " + columns + ", but has only " + offsets.length
                    + " strips or tiles");
        }
        for (int i = 0; i < needed; i++) {
            double declared = i < lengths.length ? (double) lengths[i] : 0;
            double length = plain ? Math.min(stripRows, rows - i % strips() * stripRows) * rowBytes() : declared;
            FileBytes.requireWithin(bytes.size(), offsets[i], length);
            if (declared > 0 && declared < length) {
                throw Guard.damaged("A strip of page " + number + " is too short for " + columns + " columns");
            }
        }
    }

    Picture picture() {
        return Picture.of(rows, columns, samples, type.label(), (axis, from, count) -> read(from, count));
    }

    /** Tells whether the page keeps each channel apart, as tifffile does with a stack of three or four images. */
    boolean hasPlanes() {
        return planes > 1;
    }

    /** Returns so many pages like this one, whose pixels follow its own without directories. */
    Slabs continued(int[] shape) throws IOException {
        if (!plain) {
            throw Guard.damaged("It declares " + NumericArray.describe(shape) + ", but has one page");
        }
        long start = offsets()[0];
        FileBytes.requireWithin(bytes.size(), start, Layout.count(shape) * type.bytes());
        return new RawArray(bytes, start, shape, type, fields.order());
    }

    private double[] read(int from, int count) throws IOException {
        double[] values = Layout.allocate(count, columns, samples);
        if (!plain) {
            decoder.read(number, from, count, type, values);
            return values;
        }
        long[] offsets = offsets();
        int width = columns * samples / planes;
        for (int plane = 0; plane < planes; plane++) {
            for (int row = from; row < from + count; ) {
                int some = Math.min(stripRows - row % stripRows, from + count - row);
                long start = offsets[plane * strips() + row / stripRows];
                double[] part = new RawArray(bytes, start, new int[] {stripRows, width}, type, fields.order())
                        .read(0, row % stripRows, some);
                for (int i = 0; i < part.length; i++) {
                    values[((row - from) * width + i) * planes + plane] = part[i];
                }
                row += some;
            }
        }
        return values;
    }
}
