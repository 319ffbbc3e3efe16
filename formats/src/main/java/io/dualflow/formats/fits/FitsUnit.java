package io.dualflow.formats.fits;

import io.dualflow.core.InputException;
import io.dualflow.formats.ArrayInfo;
import io.dualflow.formats.array.Catalog;
import io.dualflow.formats.array.ElementType;
import io.dualflow.formats.array.Entry;
import io.dualflow.formats.array.FileBytes;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Layout;
import io.dualflow.formats.array.RawArray;
import io.dualflow.formats.array.Slabs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A header and the data after it. A stored value v means {@code BZERO + BSCALE v}, and BLANK means NaN. */
final class FitsUnit {
    private static final String EXTENSION = "XTENSION";

    private final FileBytes bytes;
    private final FitsHeader header;
    private final int[] shape;
    private final ElementType type;

    private FitsUnit(FileBytes bytes, long start) throws IOException {
        this.bytes = bytes;
        header = new FitsHeader(bytes, start);
        double rank = header.required("NAXIS", Double.NaN);
        if (rank < 0 || rank > Layout.MOST_AXES) {
            throw Guard.damaged("Its NAXIS is " + Guard.quote(header.text("NAXIS")));
        }
        long[] lengths = new long[(int) rank];
        Arrays.setAll(lengths, a -> (long) header.required("NAXIS" + (lengths.length - a), Double.NaN));
        shape = Layout.shape(lengths);
        int bits = (int) header.required("BITPIX", Double.NaN);
        type = ElementType.of(bits < 0 ? 'f' : bits == Byte.SIZE ? 'u' : 'i', Math.abs(bits) / Byte.SIZE)
                .filter(known -> List.of(8, 16, 32, 64, -32, -64).contains(bits))
                .orElseThrow(() -> Guard.damaged("Its BITPIX is " + bits));
        FileBytes.requireWithin(bytes.size(), header.end(), dataBytes());
    }

    /** Lists each image by its EXTNAME, or else by its number. A primary array that is alone needs no name. */
    static void list(FileBytes bytes, Catalog catalog) throws IOException {
        Set<String> names = new HashSet<>();
        long at = 0;
        for (int number = 0; number == 0 || startsExtension(bytes, at); number++) {
            FitsUnit unit = new FitsUnit(bytes, at);
            at = unit.header.end() + (long) Math.ceil(unit.dataBytes() / FitsHeader.BLOCK) * FitsHeader.BLOCK;
            String name = unit.header.text("EXTNAME");
            if (name.isEmpty() ? number > 0 || startsExtension(bytes, at) : !names.add(name)) {
                name = Integer.toString(number);
            }
            unit.add(name, catalog);
        }
    }

    /** Whatever else follows the last unit is not data, but the start of this word is a file that was cut. */
    private static boolean startsExtension(FileBytes bytes, long at) throws IOException {
        int length = (int) Math.min(EXTENSION.length(), bytes.size() - at);
        return length > 0
                && EXTENSION.startsWith(StandardCharsets.ISO_8859_1
                        .decode(bytes.read(at, length))
                        .toString());
    }

    private boolean hasGroups() {
        return header.text("GROUPS").equals("T") && shape.length > 0 && shape[shape.length - 1] == 0;
    }

    private double dataBytes() {
        double count =
                shape.length == 0 ? 0 : Layout.count(hasGroups() ? Layout.without(shape, shape.length - 1) : shape);
        return type.bytes() * header.required("GCOUNT", 1) * (header.required("PCOUNT", 0) + count);
    }

    private void add(String name, Catalog catalog) {
        String kind = header.text(EXTENSION);
        if (header.text("ZIMAGE").equals("T")) {
            catalog.refuse(name, new InputException("It is a tile-compressed FITS image. Unpack it with funpack."));
        } else if (hasGroups() || !(kind.isEmpty() || kind.equals("IMAGE"))) {
            catalog.setAside(name, "It is a FITS table, not an image. Save its columns as CSV.");
        } else if (dataBytes() > 0) {
            catalog.add(image(name).withAxes(() -> header.axes(shape.length)));
        }
    }

    private Entry image(String name) {
        FileBytes.requireWithin(bytes.size(), header.end(), Layout.count(shape) * type.bytes());
        double scale = header.required("BSCALE", 1);
        double zero = header.required("BZERO", 0);
        boolean integers = !type.label().startsWith("float");
        double blank = integers ? header.number("BLANK", Double.NaN) : Double.NaN;
        // FITS has no unsigned integers but bytes, so they are stored less half their range.
        boolean unsigned =
                integers && type.bytes() > 1 && scale == 1 && zero == Math.scalb(1.0, Byte.SIZE * type.bytes() - 1);
        Slabs values;
        if (unsigned && type == ElementType.INT64) {
            // Adding 2^63 to a double would round every small value away.
            values = Slabs.mapped(
                    new RawArray(
                            this::withTopBitsFlipped, header.end(), shape, ElementType.UINT64, ByteOrder.BIG_ENDIAN),
                    value -> value == blank + zero ? Double.NaN : value);
        } else {
            boolean scaled = scale != 1 || zero != 0;
            values = Slabs.mapped(
                    new RawArray(bytes, header.end(), shape, type, ByteOrder.BIG_ENDIAN),
                    value -> value == blank ? Double.NaN : scaled ? zero + scale * value : value);
        }
        return new Entry(new ArrayInfo(name, shape, (unsigned ? "u" : "") + type.label(), false), values);
    }

    private ByteBuffer withTopBitsFlipped(long position, int length) throws IOException {
        ByteBuffer block = bytes.read(position, length);
        for (int at = 0; at < length; at += Long.BYTES) {
            block.putLong(at, block.getLong(at) ^ Long.MIN_VALUE);
        }
        return block;
    }
}
