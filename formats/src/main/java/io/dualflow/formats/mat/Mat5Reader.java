package io.dualflow.formats.mat;

import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.ReadOptions;
import io.dualflow.formats.array.FileBytes;
import java.io.IOException;
import java.nio.file.Path;

/** Reads MAT v5. */
public final class Mat5Reader implements ArrayReader {
    private static final int VERSION_AT = 124;

    @Override
    public String name() {
        return "mat";
    }

    @Override
    public boolean recognizes(Path file, byte[] head) {
        return FileBytes.matches(head, VERSION_AT, "\0\1IM") || FileBytes.matches(head, VERSION_AT, "\1\0MI");
    }

    @Override
    public ArrayFile open(Path file, ReadOptions options) throws IOException {
        return Mat5Tree.open(file);
    }
}
