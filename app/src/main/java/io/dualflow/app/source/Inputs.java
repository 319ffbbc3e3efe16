package io.dualflow.app.source;

import io.dualflow.core.Input;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.Formats;
import io.dualflow.formats.Scan;
import io.dualflow.formats.Table;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** Opens files in the form that a modality asks for, and closes them together. */
public final class Inputs implements AutoCloseable {
    private final Formats formats;
    private final List<Scan> scans = new ArrayList<>();

    /** Reads with these formats. */
    public Inputs(Formats formats) {
        this.formats = formats;
    }

    /** Opens a file. */
    public Input open(Input.Form form, ArrayLocation location) {
        return switch (form) {
            case ARRAY -> FileInput.of(location, formats);
            case TABLE -> {
                Table table = formats.table(location);
                yield new Loaded(FileInput.name(location), table.values(), table.names());
            }
            case SCAN -> {
                Scan scan = formats.scan(location);
                scans.add(scan);
                yield ScanInput.of(FileInput.name(location), scan);
            }
        };
    }

    /** A folder of arrays has no one format. */
    static boolean isFits(Formats formats, ArrayLocation location) {
        return Files.isRegularFile(location.file())
                && formats.formatOf(location.file()).equals("fits");
    }

    @Override
    public void close() {
        scans.forEach(Scan::close);
    }
}
