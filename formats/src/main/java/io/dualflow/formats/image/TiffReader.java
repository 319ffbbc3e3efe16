package io.dualflow.formats.image;

import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.ReadOptions;
import io.dualflow.formats.array.Catalog;
import io.dualflow.formats.array.FileBytes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.slf4j.LoggerFactory;

/** Reads TIFF and BigTIFF. */
public final class TiffReader implements ArrayReader {

    @Override
    public String name() {
        return "tiff";
    }

    @Override
    public boolean recognizes(Path file, byte[] head) {
        return isTiff(head);
    }

    static boolean isTiff(byte[] head) {
        return FileBytes.matches(head, 0, "II*\0")
                || FileBytes.matches(head, 0, "MM\0*")
                || FileBytes.matches(head, 0, "II+\0")
                || FileBytes.matches(head, 0, "MM\0+");
    }

    @Override
    public ArrayFile open(Path file, ReadOptions options) throws IOException {
        TiffFile tiff = new TiffFile(file);
        return Catalog.build(tiff, catalog -> {
            List<Picture> series = tiff.series();
            tiff.warnings()
                    .forEach(
                            warning -> LoggerFactory.getLogger(TiffReader.class).warn("{}: {}", file, warning));
            for (int i = 0; i < series.size(); i++) {
                catalog.add(series.get(i).entry(series.size() == 1 ? "" : Integer.toString(i)));
            }
        });
    }
}
