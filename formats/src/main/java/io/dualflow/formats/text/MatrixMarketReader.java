package io.dualflow.formats.text;

import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.ReadOptions;
import io.dualflow.formats.array.FileBytes;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Reads Matrix Market, plain or gzipped. */
public final class MatrixMarketReader implements ArrayReader {

    @Override
    public String name() {
        return "matrix-market";
    }

    @Override
    public boolean recognizes(Path file, byte[] head) {
        try {
            String start = Encodings.preview(Encodings.isGzip(head) ? Encodings.head(file) : head)
                    .toLowerCase(Locale.ROOT)
                    .stripLeading();
            // Without its banner such a file would pass for a table of three columns, so the extension counts too.
            return start.startsWith("%%matrixmarket")
                    || start.startsWith("%matrixmarket")
                    || (FileBytes.extension(file).equals("mtx")
                            && !start.isEmpty()
                            && start.indexOf(0) < 0
                            && !start.contains(","));
        } catch (IOException e) {
            // The reader of text tables meets the same fault, and reports it.
            return false;
        }
    }

    @Override
    public ArrayFile open(Path file, ReadOptions options) throws IOException {
        long ratio = Encodings.isGzip(FileBytes.head(file, 2)) ? FileBytes.BEST_DEFLATE_RATIO : 1;
        Charset charset = options.encoding().isPresent() ? options.encoding().get() : Encodings.detect(file);
        try (Lines lines = new Lines(file, charset)) {
            return ArrayFile.of(new MatrixMarketParser(lines, Files.size(file) * ratio).parse());
        }
    }
}
