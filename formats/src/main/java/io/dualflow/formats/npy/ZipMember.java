package io.dualflow.formats.npy;

import io.dualflow.formats.array.ByteSource;
import io.dualflow.formats.array.Entry;
import io.dualflow.formats.array.FileBytes;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Slabs;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** An NPY file in an archive. Reading forward continues one stream, which closes with the archive. */
final class ZipMember implements ByteSource {
    private static final int SKIP_BYTES = 1 << 16;

    private final ZipFile zip;
    private final ZipEntry member;
    private final CRC32 checksum = new CRC32();
    private @Nullable InputStream stream;
    private long position;

    ZipMember(ZipFile zip, ZipEntry member, long archiveSize) {
        FileBytes.requireWithin(archiveSize, 0, (double) member.getCompressedSize());
        if (member.getSize() / FileBytes.BEST_DEFLATE_RATIO > member.getCompressedSize()) {
            throw Guard.damaged(Guard.quote(member.getName()) + " declares " + member.getSize() + " bytes in "
                    + member.getCompressedSize() + " compressed ones");
        }
        this.zip = zip;
        this.member = member;
    }

    Entry entry(String name) throws IOException {
        return NpyHeader.read(this).entry(name, this, member.getSize(), Slabs.MOST_READ_AHEAD);
    }

    /** Reads a short string of bytes or of UTF-32 that holds only ASCII. */
    String word() throws IOException {
        long offset = NpyHeader.read(this).offset();
        byte[] bytes =
                read(offset, (int) Math.min(member.getSize() - offset, 64)).array();
        return new String(bytes, StandardCharsets.ISO_8859_1).replace("\0", "");
    }

    @Override
    public ByteBuffer read(long from, int length) throws IOException {
        FileBytes.requireWithin(member.getSize(), from, length);
        if (from < position) {
            rewind();
        }
        while (position < from) {
            next((int) Math.min(from - position, SKIP_BYTES));
        }
        return ByteBuffer.wrap(next(length));
    }

    private byte[] next(int length) throws IOException {
        if (stream == null) {
            stream = zip.getInputStream(member);
        }
        byte[] bytes = new byte[length];
        if (stream.readNBytes(bytes, 0, length) < length) {
            throw new EOFException();
        }
        position += length;
        // ZipFile does not check this itself.
        checksum.update(bytes);
        if (position == member.getSize() && checksum.getValue() != member.getCrc()) {
            throw Guard.damaged("The checksum of " + Guard.quote(member.getName()) + " is wrong");
        }
        return bytes;
    }

    /** Goes back to the start, and frees the decompressor. */
    void rewind() throws IOException {
        if (stream != null) {
            stream.close();
        }
        stream = null;
        position = 0;
        checksum.reset();
    }
}
