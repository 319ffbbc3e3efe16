package io.dualflow.formats.image;

import io.dualflow.core.Heap;
import io.dualflow.formats.array.FileBytes;
import io.dualflow.formats.array.Guard;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The fields of one TIFF page. They are parsed here because ImageIO's parsers pass over a damaged directory, which
 * would turn a truncated stack into a shorter one.
 */
final class TiffDirectory {
    private static final int MOST_PAGES = 1_000_000;
    private static final int MOST_CHILDREN = 256;
    private static final int RATIONAL = 5;

    private final FileBytes bytes;
    private final ByteOrder order;
    private final int word;
    private final ByteBuffer fields;

    private TiffDirectory(FileBytes bytes, ByteOrder order, int word, long offset) throws IOException {
        this.bytes = bytes;
        this.order = order;
        this.word = word;
        int countBytes = word == Long.BYTES ? Long.BYTES : Short.BYTES;
        long count = unsigned(bytes.read(offset, countBytes).order(order), 0, countBytes);
        if (count < 1 || count > 0xffff) {
            throw Guard.damaged("A page declares " + count + " fields");
        }
        fields = bytes.read(offset + countBytes, (int) count * fieldBytes() + word)
                .order(order);
    }

    static List<TiffDirectory> readAll(FileBytes bytes) throws IOException {
        ByteBuffer header = bytes.read(0, 4);
        ByteOrder order = header.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        int word = header.order(order).getShort(2) == 43 ? Long.BYTES : Integer.BYTES;
        List<TiffDirectory> pages = new ArrayList<>();
        Set<Long> seen = new HashSet<>();
        for (long at = unsigned(bytes.read(word, word).order(order), 0, word); at != 0; ) {
            if (!seen.add(at) || seen.size() > MOST_PAGES) {
                throw Guard.damaged("Its pages run in a circle, or past the limit of " + MOST_PAGES);
            }
            TiffDirectory page = new TiffDirectory(bytes, order, word, at);
            pages.add(page);
            at = unsigned(page.fields, page.fields.limit() - word, word);
        }
        return pages;
    }

    private static long unsigned(ByteBuffer buffer, int at, int size) {
        return switch (size) {
            case 1 -> buffer.get(at) & 0xff;
            case 2 -> buffer.getChar(at);
            case 4 -> Integer.toUnsignedLong(buffer.getInt(at));
            default -> buffer.getLong(at);
        };
    }

    private int fieldBytes() {
        return 4 + 2 * word;
    }

    ByteOrder order() {
        return order;
    }

    /** Returns a field's integers, of which there are none if the page lacks it. */
    long[] values(int tag) throws IOException {
        return values(tag, Integer.MAX_VALUE / Long.BYTES);
    }

    private long[] values(int tag, int most) throws IOException {
        int at = find(tag);
        if (at < 0) {
            return new long[0];
        }
        int size = switch (fields.getShort(at + 2)) {
            case 1, 2, 6, 7 -> 1;
            case 3, 8 -> 2;
            case 4, 9, 13 -> 4;
            case 16, 17, 18 -> 8;
            default -> throw Guard.damaged("Its field " + tag + " does not hold integers");
        };
        ByteBuffer data = data(at, size, most);
        long[] values = new long[Heap.arrayLength("Its field " + tag, data.limit() / size)];
        Arrays.setAll(values, i -> unsigned(data, i * size, size));
        return values;
    }

    private int find(int tag) {
        for (int at = 0; at < fields.limit() - word; at += fieldBytes()) {
            if (fields.getChar(at) == tag) {
                return at;
            }
        }
        return -1;
    }

    /** Returns the first values of the field at this place, which holds them itself if they all fit. */
    private ByteBuffer data(int at, int size, int most) throws IOException {
        long count = unsigned(fields, at + 4, word);
        FileBytes.requireWithin(bytes.size(), 0, (double) count * size);
        int length = (int) Math.min(count, most) * size;
        return (count * size <= word
                        ? fields.slice(at + 4 + word, length)
                        : bytes.read(unsigned(fields, at + 4 + word, word), length))
                .order(order);
    }

    /** Returns how many values a field has. */
    long count(int tag) {
        return find(tag) < 0 ? 0 : unsigned(fields, find(tag) + 4, word);
    }

    /** Returns the reciprocal of a field's fraction, or NaN. */
    double reciprocal(int tag) throws IOException {
        if (count(tag) != 1 || fields.getShort(find(tag) + 2) != RATIONAL) {
            return Double.NaN;
        }
        ByteBuffer fraction = data(find(tag), Long.BYTES, 1);
        return (double) unsigned(fraction, Integer.BYTES, Integer.BYTES)
                / (double) unsigned(fraction, 0, Integer.BYTES);
    }

    /** Tells whether the page is marked as a smaller copy of another. */
    boolean isThumbnail() throws IOException {
        return (value(TiffTag.SUBFILE_TYPE, 0) & 1) != 0 || value(TiffTag.OLD_SUBFILE_TYPE, 1) == 2;
    }

    /** Returns the pages that hang from this one, outside the file's chain. */
    List<TiffDirectory> children() throws IOException {
        List<TiffDirectory> children = new ArrayList<>();
        for (long at : values(TiffTag.SUBDIRECTORIES, MOST_CHILDREN)) {
            children.add(new TiffDirectory(bytes, order, word, at));
        }
        return children;
    }

    /** Returns a field's first integer, capped to what an int holds. */
    int value(int tag, int absent) throws IOException {
        long[] values = values(tag, 1);
        return values.length == 0
                ? absent
                : values[0] < 0 ? Integer.MAX_VALUE : (int) Math.min(values[0], Integer.MAX_VALUE);
    }

    /** The standard asks for ASCII. OME writes UTF-8, and older programs Latin-1. */
    String description() throws IOException {
        int at = find(TiffTag.DESCRIPTION);
        ByteBuffer data = at < 0 ? ByteBuffer.allocate(0) : data(at, 1, Integer.MAX_VALUE - 8);
        Heap.require("Its description", 8.0 * data.limit());
        String text = StandardCharsets.UTF_8.decode(data).toString();
        text = text.contains("\ufffd")
                ? StandardCharsets.ISO_8859_1.decode(data.rewind()).toString()
                : text;
        return text.substring(0, (text + "\0").indexOf(0));
    }
}
