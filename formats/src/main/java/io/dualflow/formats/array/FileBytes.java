package io.dualflow.formats.array;

import io.dualflow.core.Heap;
import io.dualflow.core.InputException;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** A file's bytes. Every read is checked against the file's length before its buffer is made. */
public final class FileBytes implements ByteSource, Closeable {
    /** Deflate cannot shrink data by more than this, which bounds what a compressed file can hold. */
    public static final int BEST_DEFLATE_RATIO = 1032;

    private final FileChannel channel;
    private final long size;

    public FileBytes(Path file) throws IOException {
        size = Files.size(file);
        channel = FileChannel.open(file);
    }

    /** Returns the first bytes of a regular file. */
    public static byte[] head(Path file, int length) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException("It is a folder, a pipe or a device, but a regular file is needed.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(length);
        }
    }

    /** Tells whether the bytes at an offset are these Latin-1 characters. */
    public static boolean matches(byte[] bytes, int offset, String signature) {
        return bytes.length >= offset + signature.length()
                && new String(bytes, offset, signature.length(), StandardCharsets.ISO_8859_1).equals(signature);
    }

    /** Returns what follows the last dot of the name, in lower case. */
    public static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    /** Checks that a declared range lies within so many bytes. The length is a double so that it cannot overflow. */
    public static void requireWithin(long size, long position, double length) {
        if (position < 0 || length < 0 || position + length > size) {
            throw Guard.damaged(String.format(
                    Locale.ROOT, "It declares %.0f bytes at offset %d, but has %d in all", length, position, size));
        }
    }

    public long size() {
        return size;
    }

    @Override
    public ByteBuffer read(long position, int length) throws IOException {
        requireWithin(size, position, length);
        Heap.require("A block of it", length);
        ByteBuffer buffer = ByteBuffer.allocate(length);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, position + buffer.position()) < 0) {
                throw new EOFException();
            }
        }
        return buffer.flip();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
