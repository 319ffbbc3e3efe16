package io.dualflow.formats.text;

import io.dualflow.core.InputException;
import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.ReadOptions;
import io.dualflow.formats.array.FileBytes;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads delimited text. It takes any file that is not plainly binary, so it is asked last. */
public final class TextTableReader implements ArrayReader {
    public static final String NAME = "text";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean recognizes(Path file, byte[] head) {
        return !Files.isDirectory(file)
                && (Encodings.isGzip(head)
                        || foreign(head) != null
                        || Encodings.preview(head).indexOf(0) < 0);
    }

    @Override
    public ArrayFile open(Path file, ReadOptions options) throws IOException {
        byte[] head = Encodings.head(file);
        String refusal = head.length == 0 ? "It is empty. Copy or export it again." : foreign(head);
        if (refusal != null) {
            throw new InputException(refusal);
        }
        if (Encodings.isGzip(FileBytes.head(file, 2)) && Encodings.preview(head).indexOf(0) >= 0) {
            throw new InputException("It is gzipped, but only text is read that way. Unpack it first.");
        }
        Charset charset = options.encoding().isPresent() ? options.encoding().get() : Encodings.detect(file);
        TextTable tables = new TextTable(file);
        tables.add("", TableParser.parse(() -> new Lines(file, charset), options));
        return tables;
    }

    /** Returns what to tell someone whose file is of a common kind that no reader took. */
    private static @Nullable String foreign(byte[] head) {
        if (FileBytes.matches(head, 0, "PK\3\4") || FileBytes.matches(head, 0, "\u00d0\u00cf\u0011\u00e0")) {
            return "It is an archive, or a spreadsheet that is not a plain .xlsx. Unpack it,"
                    + " or save it as .xlsx without a password or as CSV.";
        }
        if (head.length > 1 && head[0] == (byte) 0x80 && head[1] >= 2 && head[1] <= 5) {
            return "It is a Python pickle, which is never loaded because it can run code. Save the array with numpy.save.";
        }
        if (FileBytes.matches(head, 0, "version https://git-lfs")) {
            return "It is a Git LFS pointer, not the data. Run git lfs pull.";
        }
        return null;
    }
}
