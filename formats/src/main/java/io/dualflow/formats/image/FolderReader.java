package io.dualflow.formats.image;

import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.ReadOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a folder of images as a stack, in the natural order of their names. */
public final class FolderReader implements ArrayReader {

    @Override
    public String name() {
        return "folder";
    }

    @Override
    public boolean recognizes(Path file, byte[] head) {
        try {
            return Files.isDirectory(file) && !ImageFolder.images(file).isEmpty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public ArrayFile open(Path file, ReadOptions options) throws IOException {
        return ImageFolder.open(file);
    }
}
