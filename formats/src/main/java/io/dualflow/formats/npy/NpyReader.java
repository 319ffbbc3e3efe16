package io.dualflow.formats.npy;

import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.ReadOptions;
import io.dualflow.formats.array.Catalog;
import io.dualflow.formats.array.FileBytes;
import java.io.IOException;
import java.nio.file.Path;

/** Reads NPY, versions 1 to 3. */
public final class NpyReader implements ArrayReader {

    @Override
    public String name() {
        return "npy";
    }

    @Override
    public boolean recognizes(Path file, byte[] head) {
        return FileBytes.matches(head, 0, NpyHeader.MAGIC);
    }

    @Override
    public ArrayFile open(Path file, ReadOptions options) throws IOException {
        FileBytes bytes = new FileBytes(file);
        return Catalog.build(bytes, catalog -> catalog.add(NpyHeader.read(bytes).entry("", bytes, bytes.size(), 1)));
    }
}
