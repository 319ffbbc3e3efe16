package io.dualflow.formats.image;

import io.dualflow.core.Heap;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.array.ByteSource;
import io.dualflow.formats.array.ElementType;
import io.dualflow.formats.array.FileBytes;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Layout;
import io.dualflow.formats.array.RawArray;
import io.dualflow.formats.array.Slabs;
import io.dualflow.formats.codec.Codec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** One page's layout, checked against the file. Samples of whole bytes are read here, and the rest by the decoder. */
final class TiffPage {
    /** The number of a page that is not in the file's chain, where the decoder cannot find it. */
    static final int UNLISTED = -1;

    private static final int YCBCR = 6;
    private static final int UNCOMPRESSED = 1;
    private static final int LZW = 5;
    private static final Set<Integer> FAX_AND_JPEG = Set.of(2, 3, 4, 6, 7);
    private static final Map<Integer, Supplier<Codec>> CODECS = Map.of(
            LZW, Codec::lzw, 8, Codec::deflate, 32946, Codec::deflate, 32773, Codec::packBits, 50000, Codec::zstandard);
    private static final Map<Integer, String> LACKING = Map.of(
            33003,
            "JPEG 2000",
            33005,
            "JPEG 2000",
            34712,
            "JPEG 2000",
            34887,
            "LERC",
            34925,
            "LZMA",
            50001,
            "WebP",
            50002,
            "JPEG XL");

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
    private final int stripColumns;
    private final boolean tiled;
    private final int compression;
    private final boolean ordinary;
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
        if (fields.value(TiffTag.DEPTH, 1) > 1) {
            throw new InputException(
                    "Its pages are volumes, which cannot be read. Save it with a page for each plane.");
        }
        stripColumns = tiled ? fields.value(TiffTag.TILE_WIDTH, 0) : columns;
        compression = fields.value(TiffTag.COMPRESSION, UNCOMPRESSED);
        ordinary = bits == type.bytes() * Byte.SIZE
                && fields.value(TiffTag.FILL_ORDER, 1) == 1
                && fields.value(TiffTag.PHOTOMETRIC, 1) != YCBCR;
        plain = ordinary && !tiled && compression == UNCOMPRESSED;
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

    private long[] lengths() throws IOException {
        long[] tiles = fields.values(TiffTag.TILE_BYTES);
        return tiles.length > 0 ? tiles : fields.values(TiffTag.STRIP_BYTES);
    }

    private int across() {
        return (columns - 1) / stripColumns + 1;
    }

    private int strips() {
        return (rows - 1) / stripRows + 1;
    }

    private double rowBytes() {
        return Math.ceil((double) stripColumns * samples / planes * bits / Byte.SIZE);
    }

    private void checkSegments() throws IOException {
        long[] offsets = offsets();
        long[] lengths = lengths();
        double needed = (double) planes * strips() * across();
        int listed = CODECS.containsKey(compression) ? Math.min(offsets.length, lengths.length) : offsets.length;
        if (listed < needed) {
            throw Guard.damaged("Page " + number + " is " + rows + " x " + columns + ", but has only " + listed
                    + " strips or tiles");
        }
        for (int i = 0; i < needed; i++) {
            double declared = i < lengths.length ? (double) lengths[i] : 0;
            double length = plain ? Math.min(stripRows, rows - i % strips() * stripRows) * rowBytes() : declared;
            FileBytes.requireWithin(bytes.size(), offsets[i], length);
            if (offsets[i] == 0) {
                throw new InputException(
                        "A strip or tile of page " + number + " was never written. Save it with all its pixels.");
            }
            if (declared > 0 && declared < length) {
                throw Guard.damaged("A strip of page " + number + " is too short for " + columns + " columns");
            }
        }
    }

    Picture picture() {
        return Picture.of(rows, columns, samples, type.label(), (axis, from, count) -> read(from, count));
    }

    /** Lays pages out along some axes, as images like this one. */
    static Picture stacked(Picture image, Extent leading, List<TiffPage> pages) {
        return leading.shape().length == 0
                ? image
                : image.stacked(
                        leading,
                        (index, axis, from, count) ->
                                pages.get(index).picture().slabs().read(axis, from, count));
    }

    TiffDirectory fields() {
        return fields;
    }

    int samples() {
        return samples;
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
        long[] offsets = offsets();
        if (needsDecoder(offsets[0])) {
            decoder.read(number, from, count, type, values);
            return values;
        }
        long[] lengths = lengths();
        Supplier<Codec> method = CODECS.get(compression);
        Codec codec = method == null ? null : method.get();
        int together = samples / planes;
        for (int plane = 0; plane < planes; plane++) {
            for (int row = from; row < from + count; ) {
                int some = Math.min(stripRows - row % stripRows, from + count - row);
                for (int tile = 0; tile < across(); tile++) {
                    int i = (plane * strips() + row / stripRows) * across() + tile;
                    ByteSource source = codec == null ? bytes : decoded(codec, offsets[i], lengths[i], row, some);
                    int[] shape = Layout.shape(stripRows, (long) stripColumns * together);
                    double[] part = new RawArray(source, codec == null ? offsets[i] : 0, shape, type, fields.order())
                            .read(0, row % stripRows, some);
                    int width = Math.min(stripColumns, columns - tile * stripColumns) * together;
                    for (int r = 0; r < some; r++) {
                        int at = ((row - from + r) * columns + tile * stripColumns) * samples + plane;
                        for (int c = 0; c < width; c++) {
                            values[at + c * planes] = part[r * shape[1] + c];
                        }
                    }
                }
                row += some;
            }
        }
        return values;
    }

    private boolean needsDecoder(long start) throws IOException {
        if (compression != UNCOMPRESSED && !CODECS.containsKey(compression) && !FAX_AND_JPEG.contains(compression)) {
            throw new InputException(
                    "It is compressed with " + LACKING.getOrDefault(compression, "TIFF's method " + compression)
                            + ", which DualFlow lacks. Save it uncompressed, or with Deflate.");
        }
        // Before TIFF 6.0, LZW packed its codes from the lowest bit, which makes the first byte 0.
        boolean needed = !ordinary
                || FAX_AND_JPEG.contains(compression)
                || (compression == LZW && bytes.read(start, 1).get() == 0);
        if (needed && (planes > 1 || number == UNLISTED || bits > Integer.SIZE)) {
            throw new InputException(
                    "Its JPEG, fax or bit-packed samples lie in separate planes or in a subdirectory, or"
                            + " are wider than 32 bits, so they cannot be read. Save it uncompressed,"
                            + " with 8, 16 or 32 bits.");
        }
        return needed;
    }

    /** Decodes a strip or tile, of which so many rows from this row of the page on are wanted. */
    private ByteSource decoded(Codec codec, long offset, long length, int row, int some) throws IOException {
        Heap.require("A strip or tile of " + stripRows + " x " + stripColumns, 2 * stripRows * rowBytes());
        byte[] out = new byte[Math.toIntExact((long) (stripRows * rowBytes()))];
        byte[] stored = bytes.read(offset, Math.toIntExact(length)).array();
        int made = codec.decode(stored, 0, stored.length, out, 0, out.length);
        int width = (int) rowBytes();
        int first = row % stripRows;
        if (made < Math.min(stripRows, rows - row + first) * width) {
            throw Guard.damaged("A strip or tile of page " + number + " is too short for its rows");
        }
        ByteBuffer buffer = ByteBuffer.wrap(out);
        int predictor = fields.value(TiffTag.PREDICTOR, 1);
        for (int r = first; r < first + some; r++) {
            Predictor.undo(
                    predictor, buffer.slice(r * width, width).order(fields.order()), samples / planes, type.bytes());
        }
        return (position, size) -> buffer.slice((int) position, size);
    }
}
