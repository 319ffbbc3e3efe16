package io.dualflow.formats.npy;

import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.ArrayInfo;
import io.dualflow.formats.array.ByteSource;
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
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The start of an NPY file. Its Python dictionary is matched as text, never evaluated.
 *
 * @param descr NumPy's type string, such as {@code <f8}
 * @param offset where the values begin
 */
record NpyHeader(String descr, boolean fortranOrder, int[] shape, long offset) {
    static final String MAGIC = "\u0093NUMPY";

    private static final int LONGEST_HEADER = 1 << 20;
    private static final Pattern DESCR = Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([^'\"]+)['\"]|\\[)");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([^)]*)\\)");
    private static final Pattern TYPE = Pattern.compile("[<>|=]?([biuf])(\\d{1,2})");

    static NpyHeader read(ByteSource bytes) throws IOException {
        byte[] start = bytes.read(0, 8).array();
        if (!FileBytes.matches(start, 0, MAGIC)) {
            throw Guard.damaged("It does not begin as NPY does");
        }
        int version = start[6];
        if (version < 1 || version > 3) {
            throw new InputException(
                    "It is NPY version " + version + ", but only 1 to 3 are known. Save it with numpy.save.");
        }
        int width = version == 1 ? 2 : 4;
        ByteBuffer field = bytes.read(8, width).order(ByteOrder.LITTLE_ENDIAN);
        long length = version == 1 ? field.getChar() : Integer.toUnsignedLong(field.getInt());
        if (length > LONGEST_HEADER) {
            throw Guard.damaged("Its header declares " + length + " bytes, where the limit is " + LONGEST_HEADER);
        }
        String text = new String(bytes.read(8L + width, (int) length).array(), StandardCharsets.ISO_8859_1);
        Matcher descr = DESCR.matcher(text);
        Matcher order = ORDER.matcher(text);
        Matcher shape = SHAPE.matcher(text);
        if (!descr.find() || !order.find() || !shape.find()) {
            throw Guard.damaged("Its header " + Guard.quote(text.strip()) + " lacks the type, the order or the shape");
        }
        if (descr.group(1) == null) {
            throw new InputException("It holds records with named fields. Save one field as an array of its own.");
        }
        return new NpyHeader(
                descr.group(1), order.group(1).equals("True"), parseShape(shape.group(1)), 8 + width + length);
    }

    private static int[] parseShape(String tuple) {
        String[] items = tuple.split(",", -1);
        long[] lengths = new long[items[items.length - 1].isBlank() ? items.length - 1 : items.length];
        try {
            for (int axis = 0; axis < lengths.length; axis++) {
                // Python 2 wrote an L after long integers.
                lengths[axis] = Long.parseLong(items[axis].replace('L', ' ').strip());
            }
        } catch (NumberFormatException e) {
            throw Guard.damaged("Its shape " + Guard.quote(tuple) + " is not a list of lengths");
        }
        return Layout.shape(lengths);
    }

    boolean isText() {
        return descr.matches("[<>|=]?[SUaMm].*");
    }

    /**
     * Describes the array that follows this header.
     *
     * @param size the length of the whole NPY file
     * @param depth how many slices cost about as much as one
     */
    Entry entry(String name, ByteSource bytes, long size, int depth) {
        ElementType type = type();
        double needed = Layout.count(shape) * type.bytes();
        FileBytes.requireWithin(size, offset, needed);
        if (offset + needed < size) {
            throw new InputException("It has " + (size - offset - (long) needed) + " bytes more than its shape, "
                    + NumericArray.describe(shape) + ", accounts for. It is damaged, or several arrays were saved"
                    + " into it; use numpy.savez for those.");
        }
        ByteOrder order = descr.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        boolean reorder = fortranOrder && shape.length > 1;
        int[] stored = shape.length == 0 ? new int[] {1} : reorder ? Layout.reversed(shape) : shape;
        Slabs raw = new RawArray(bytes, offset, stored, type, order);
        Slabs slabs = reorder ? Slabs.transposed(raw, shape) : raw;
        return new Entry(new ArrayInfo(name, shape, type.label(), false), Slabs.withDepth(slabs, depth));
    }

    private ElementType type() {
        Matcher matcher = TYPE.matcher(descr);
        if (matcher.matches()) {
            return ElementType.of(matcher.group(1).charAt(0), Integer.parseInt(matcher.group(2)))
                    .orElseThrow(this::notNumbers);
        }
        if (descr.matches("[<>|=]?O\\d*")) {
            throw new InputException("It holds pickled Python objects, which are never loaded because they can run"
                    + " code. Save a plain array of numbers; for a sparse matrix, use scipy.sparse.save_npz.");
        }
        throw descr.matches("[<>|=]?c\\d+") ? Guard.complex() : notNumbers();
    }

    private InputException notNumbers() {
        return new InputException(
                "Its type " + Guard.quote(descr) + " is not one of real numbers. Save it as float64.");
    }
}
