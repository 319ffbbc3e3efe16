package io.dualflow.formats.hdf5;

import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.ReadOptions;
import io.dualflow.formats.array.FileBytes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** Reads HDF5, which includes Data Exchange and NeXus, and MAT v7.3, which is HDF5 behind a MATLAB header. */
public final class Hdf5Reader implements ArrayReader {
    private static final String SIGNATURE = "\u0089HDF\r\n\u001a\n";
    private static final int FIRST_USER_BLOCK = 512;

    @Override
    public String name() {
        return "hdf5";
    }

    @Override
    public boolean recognizes(Path file, byte[] head) {
        if (FileBytes.matches(head, 0, SIGNATURE)) {
            return true;
        }
        if (head.length <= FIRST_USER_BLOCK) {
            return false;
        }
        // The signature may follow a user block whose length is a power of two.
        try (FileBytes bytes = new FileBytes(file)) {
            for (long at = FIRST_USER_BLOCK; at + SIGNATURE.length() <= bytes.size(); at *= 2) {
                if (FileBytes.matches(bytes.read(at, SIGNATURE.length()).array(), 0, SIGNATURE)) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public ArrayFile open(Path file, ReadOptions options) throws IOException {
        return Hdf5Tree.open(file);
    }
}
