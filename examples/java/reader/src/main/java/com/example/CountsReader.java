package com.example;

import io.dualflow.core.DenseArray;
import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.ReadOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Reads the letters CNTS followed by unsigned bytes. */
public final class CountsReader implements ArrayReader {
    @Override
    public String name() {
        return "counts";
    }

    @Override
    public boolean recognizes(Path file, byte[] head) {
        return new String(head, StandardCharsets.ISO_8859_1).startsWith("CNTS");
    }

    @Override
    public ArrayFile open(Path file, ReadOptions options) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        return ArrayFile.of(DenseArray.of(
                IntStream.range(4, bytes.length).mapToDouble(i -> bytes[i] & 0xff).toArray()));
    }
}
