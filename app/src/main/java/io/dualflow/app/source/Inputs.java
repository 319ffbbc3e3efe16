package io.dualflow.app.source;

import io.dualflow.core.Input;
import io.dualflow.core.InputException;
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
            case TABLE -> table(location);
            case SCAN -> {
                Scan scan = formats.scan(location);
                scans.add(scan);
                yield ScanInput.of(FileInput.name(location), scan);
            }
        };
    }

    /** A stack of images is a table too, with a row for each image. It is tried second, so that no text is parsed twice. */
    private Input table(ArrayLocation location) {
        try {
            Table table = formats.table(location);
            return new Loaded(FileInput.name(location), table.values(), table.names());
        } catch (InputException e) {
            Input array = FileInput.of(location, formats);
            if (array.shape().length < 3) {
                throw e;
            }
            return array;
        }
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
