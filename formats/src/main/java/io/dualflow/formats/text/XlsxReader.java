package io.dualflow.formats.text;

import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.ReadOptions;
import io.dualflow.formats.array.FileBytes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.zip.ZipFile;

/** Reads the sheets of an Excel workbook, each by the rules of a text table. */
public final class XlsxReader implements ArrayReader {

    @Override
    public String name() {
        return "xlsx";
    }

    @Override
    public boolean recognizes(Path file, byte[] head) {
        if (!FileBytes.matches(head, 0, "PK\3\4")) {
            return false;
        }
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return zip.getEntry(Workbook.MAIN) != null;
        } catch (IOException unlisted) {
            // An archive lists its members at its end, so one that was cut is known only by its name.
            return FileBytes.extension(file).matches("xls[xm]");
        }
    }

    @Override
    public ArrayFile open(Path file, ReadOptions options) throws IOException {
        return Workbook.read(file, options);
    }
}
