package io.dualflow.formats.image;

import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.ReadOptions;
import io.dualflow.formats.array.Catalog;
import io.dualflow.formats.array.FileBytes;
import java.io.IOException;
import java.nio.file.Path;

/** Reads PNG and JPEG. */
public final class PhotoReader implements ArrayReader {

    @Override
    public String name() {
        return "png-jpeg";
    }

    @Override
    public boolean recognizes(Path file, byte[] head) {
        return isPng(head) || isJpeg(head);
    }

    static boolean isPng(byte[] head) {
        return FileBytes.matches(head, 0, "\u0089PNG\r\n\u001a\n");
    }

    static boolean isJpeg(byte[] head) {
        return FileBytes.matches(head, 0, "\u00ff\u00d8\u00ff");
    }

    @Override
    public ArrayFile open(Path file, ReadOptions options) throws IOException {
        return Catalog.of(Photo.open(file).entry(""), () -> {});
    }
}
