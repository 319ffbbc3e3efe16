package io.dualflow.formats.mat;

import io.dualflow.core.Heap;
import io.dualflow.core.SparseArray;
import io.dualflow.formats.array.FileBytes;
import io.dualflow.formats.array.Guard;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.zip.InflaterInputStream;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader.EntryFilter;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;

/**
 * One variable of a MAT v5 file. mfl is shown it as a file of its own, so that only what is asked for is loaded, and
 * a variable that mfl cannot parse does not hide the others.
 *
 * @param header the file's first 128 bytes
 * @param offset where the variable's tag is
 * @param length the number of bytes after the tag
 */
record Mat5Variable(Path file, byte[] header, long offset, long length, boolean compressed) {
    private static final int HEADER_BYTES = 128;
    private static final int SUBSYSTEM_AT = 116;
    private static final int TAG_BYTES = 8;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;

    /** Finds the variables, and checks that each lies within the file. */
    static List<Mat5Variable> list(Path file) throws IOException {
        try (FileBytes bytes = new FileBytes(file)) {
            byte[] header = bytes.read(0, HEADER_BYTES).array();
            long subsystem = ByteBuffer.wrap(header).order(order(header)).getLong(SUBSYSTEM_AT);
            Arrays.fill(header, SUBSYSTEM_AT, SUBSYSTEM_AT + Long.BYTES, (byte) 0);
            List<Mat5Variable> variables = new ArrayList<>();
            for (long at = HEADER_BYTES; at < bytes.size(); ) {
                ByteBuffer tag = bytes.read(at, TAG_BYTES).order(order(header));
                int type = tag.getInt();
                long length = Integer.toUnsignedLong(tag.getInt());
                if (type != MATRIX && type != COMPRESSED) {
                    throw Guard.damaged("There is no variable at offset " + at);
                }
                FileBytes.requireWithin(bytes.size(), at + TAG_BYTES, (double) length);
                // The subsystem holds the insides of objects, which are never looked at.
                if (at != subsystem) {
                    variables.add(new Mat5Variable(file, header, at, length, type == COMPRESSED));
                }
                at += TAG_BYTES + length;
            }
            return variables;
        }
    }

    private static ByteOrder order(byte[] header) {
        return header[HEADER_BYTES - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }

    /** Parses the variable, unless the filter turns it down on seeing its name, class and shape. */
    Optional<MatFile.Entry> parse(EntryFilter filter) throws IOException {
        return using(body -> {
            byte[] start = ByteBuffer.allocate(HEADER_BYTES + TAG_BYTES)
                    .order(order(header))
                    .put(header)
                    .putInt(MATRIX)
                    .putInt((int) body.left)
                    .array();
            Source source = Sources.wrapInputStream(new SequenceInputStream(new ByteArrayInputStream(start), body));
            Iterator<MatFile.Entry> parsed = Mat5.newReader(source)
                    .setBufferAllocator(new Allocator(body.left))
                    .disableSubsystemProcessing()
                    .setEntryFilter(entry -> filter.isAccepted(entry) || body.abandon())
                    .readMat()
                    .getEntries()
                    .iterator();
            return parsed.hasNext() ? Optional.of(parsed.next()) : Optional.empty();
        });
    }

    SparseArray sparse(int[] shape, boolean logical) throws IOException {
        return using(body -> new Mat5Sparse(body, order(header), body.left).read(shape, logical));
    }

    private <T> T using(Use<T> use) throws IOException {
        try (InputStream raw = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
            raw.skipNBytes(offset + (compressed ? TAG_BYTES : 0));
            try (InputStream content = compressed ? new InflaterInputStream(raw) : raw) {
                ByteBuffer tag = ByteBuffer.wrap(content.readNBytes(TAG_BYTES)).order(order(header));
                long size = Integer.toUnsignedLong(tag.getInt(Integer.BYTES));
                if (size > Math.min(Integer.MAX_VALUE, compressed ? length * FileBytes.BEST_DEFLATE_RATIO : length)) {
                    throw Guard.damaged("A variable declares " + size + " bytes, in " + length + " stored ones");
                }
                Body body = new Body(content, size);
                T result = use.apply(body);
                // Reading past the end makes zlib verify its checksum.
                if (compressed && !body.abandoned && content.read() >= 0) {
                    throw Guard.damaged("A variable is longer than it declares");
                }
                return result;
            }
        }
    }

    @FunctionalInterface
    private interface Use<T> {
        T apply(Body body) throws IOException;
    }

    /** The bytes of one variable. Once abandoned it gives zeros, so that skipping it inflates nothing. */
    private static final class Body extends InputStream {
        private final InputStream content;
        private long left;
        private boolean abandoned;

        Body(InputStream content, long size) {
            this.content = content;
            left = size;
        }

        boolean abandon() {
            abandoned = true;
            return false;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] target, int from, int count) throws IOException {
            if (left == 0) {
                return -1;
            }
            int wanted = (int) Math.min(count, left);
            int got = abandoned ? wanted : content.read(target, from, wanted);
            left -= Math.max(got, 0);
            return got;
        }
    }

    /** Keeps mfl's buffers on the heap, and checks each declared size first. */
    private record Allocator(long most) implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int bytes) {
            if (bytes < 0 || bytes > most) {
                throw Guard.damaged(
                        "An array declares " + Integer.toUnsignedLong(bytes) + " bytes, in a variable of " + most);
            }
            Heap.require("A variable", bytes);
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }
}
