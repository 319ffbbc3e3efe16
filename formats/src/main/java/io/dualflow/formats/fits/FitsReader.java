package io.dualflow.formats.fits;

import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.ReadOptions;
import io.dualflow.formats.array.Catalog;
import io.dualflow.formats.array.FileBytes;
import java.io.IOException;
import java.nio.file.Path;

/** Reads the images of a FITS file: its primary array and its IMAGE extensions. */
public final class FitsReader implements ArrayReader {

    @Override
    public String name() {
        return "fits";
    }

    @Override
    public boolean recognizes(Path file, byte[] head) {
        return FileBytes.matches(head, 0, "SIMPLE  = ");
    }

    @Override
    public ArrayFile open(Path file, ReadOptions options) throws IOException {
        FileBytes bytes = new FileBytes(file);
        return Catalog.build(bytes, catalog -> FitsUnit.list(bytes, catalog));
    }
}
