package io.dualflow.formats;

import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns files into the {@link Input} of a study, as the app does. Arrays and scans are read when the study asks for
 * them, so close this only after the last solve. Thread-safe.
 *
 * <pre>{@code
 * try (Inputs files = new Inputs(Formats.load())) {
 *     Study study = Study.of(Choice.of("ct"), files.open(Input.Form.SCAN, Path.of("scan.h5")));
 *     Formats.write(Path.of("slice.tif"), study.solve(0).solution());
 * }
 * }</pre>
 */
public final class Inputs implements AutoCloseable {
    private final Formats formats;
    private final List<Scan> scans = new ArrayList<>();
    private boolean closed;

    /** Reads with these formats and their options. */
    public Inputs(Formats formats) {
        this.formats = formats;
    }

    /**
     * Opens the main array of a file, or a folder of images.
     *
     * @param form what the modality takes, as its provider's {@code form()} says
     * @throws InputException if the file is missing or does not have that form; damage may show only when it is read
     */
    public Input open(Input.Form form, Path file) {
        return open(form, new ArrayLocation(file, ""));
    }

    /** Opens a named array of a file, and is otherwise like {@link #open(Input.Form, Path)}. */
    public synchronized Input open(Input.Form form, ArrayLocation location) {
        if (closed) {
            throw new IllegalStateException("These inputs are closed, so " + location + " cannot be opened.");
        }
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

    /**
     * A stack of images is a table too, with a row for each image. It is tried second, so that no text is parsed twice.
     */
    private Input table(ArrayLocation location) {
        try {
            Table table = formats.table(location);
            return new LoadedInput(FileInput.name(location), table.values(), table.names());
        } catch (InputException e) {
            Input array = FileInput.of(location, formats);
            if (array.shape().length < 3) {
                throw e;
            }
            return array;
        }
    }

    /** Closes the files that the inputs hold open. */
    @Override
    public synchronized void close() {
        closed = true;
        scans.forEach(Scan::close);
        scans.clear();
    }
}
