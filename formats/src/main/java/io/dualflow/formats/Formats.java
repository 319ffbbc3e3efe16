package io.dualflow.formats;

import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.array.FileBytes;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.OpenFile;
import io.dualflow.formats.array.Tabular;
import io.dualflow.formats.scan.ScanParts;
import io.dualflow.formats.scan.StoredScan;
import io.dualflow.formats.text.Lines;
import io.dualflow.formats.text.TextTableReader;
import io.dualflow.formats.write.CsvWriter;
import io.dualflow.formats.write.Writers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/**
 * Reads and writes arrays. Immutable and thread-safe. Whatever goes wrong with a file is thrown as an {@code
 * InputException} that names it.
 *
 * <pre>{@code
 * NumericArray y = Formats.load().read(ArrayLocation.parse("set.npz#y", Path.of("")));
 * Formats.write(Path.of("y.csv"), y);
 * }</pre>
 */
public final class Formats {
    private static final int HEAD_BYTES = 4096;

    private final List<ArrayReader> readers;
    private final ReadOptions options;

    private Formats(List<ArrayReader> readers, ReadOptions options) {
        this.readers = readers;
        this.options = options;
    }

    /** Uses the built-in readers and any others that {@link ServiceLoader} finds. */
    public static Formats load() {
        List<ArrayReader> found = new ArrayList<>();
        for (ArrayReader reader : ServiceLoader.load(ArrayReader.class)) {
            found.add(reader);
        }
        return of(found);
    }

    /** Uses just these readers, asking them in order, but the one for text tables last. */
    public static Formats of(List<ArrayReader> readers) {
        Map<String, ArrayReader> byName = new LinkedHashMap<>();
        for (ArrayReader reader : readers) {
            ArrayReader other = byName.put(reader.name(), reader);
            if (other != null) {
                throw new InputException("Two readers are named " + reader.name() + ": "
                        + other.getClass().getName() + " and "
                        + reader.getClass().getName() + ". Remove or rename one.");
            }
        }
        ArrayReader lastResort = byName.remove(TextTableReader.NAME);
        if (lastResort != null) {
            byName.put(TextTableReader.NAME, lastResort);
        }
        return new Formats(List.copyOf(byName.values()), ReadOptions.DEFAULT);
    }

    /** Returns the same readers with other options. */
    public Formats with(ReadOptions options) {
        return new Formats(readers, options);
    }

    /** Opens a file or a folder of images. Reading the name {@code ""} from it gives its one sensible array. */
    public ArrayFile open(Path file) {
        return openFile(file);
    }

    /** Reads a whole array. */
    public NumericArray read(ArrayLocation location) {
        try (OpenFile file = openFile(location.file())) {
            return file.read(location.name());
        }
    }

    /** Reads a text table with its header, or any array of one or two axes without one. */
    public Table table(ArrayLocation location) {
        try (OpenFile file = openFile(location.file())) {
            DenseArray array = Guard.reading(location.file(), file.read(location.name())::toDense);
            int[] shape = array.shape();
            if (shape.length != 1 && shape.length != 2) {
                throw new InputException(
                        location + " is " + NumericArray.describe(shape) + ", but a table has one or two axes.");
            }
            List<String> names = file.source() instanceof Tabular tables ? tables.names(location.name()) : List.of();
            return new Table(
                    names, new DenseArray(new int[] {shape[0], shape.length == 1 ? 1 : shape[1]}, array.values()));
        }
    }

    /** Opens a tomographic scan, with the flats, darks and angles that its file holds. */
    public Scan scan(ArrayLocation location) {
        OpenFile file = openFile(location.file());
        try {
            return new StoredScan(file, location);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** Returns the {@linkplain ArrayReader#name name} of the reader that recognizes a file, such as {@code fits}. */
    public String formatOf(Path file) {
        return Guard.reading(file, () -> reader(file).name());
    }

    private OpenFile openFile(Path file) {
        return Guard.reading(file, () -> new OpenFile(file, reader(file).open(file, options), ScanParts::projections));
    }

    private ArrayReader reader(Path file) throws IOException {
        byte[] head = Files.isDirectory(file) ? new byte[0] : FileBytes.head(file, HEAD_BYTES);
        for (ArrayReader reader : readers) {
            if (reader.recognizes(file, head)) {
                return reader;
            }
        }
        if (Files.isDirectory(file)) {
            throw new InputException("It is a folder without TIFF, PNG or JPEG images. Name a file in it.");
        }
        throw new InputException("Its content is in none of the known formats: "
                + readers.stream().map(ArrayReader::name).collect(Collectors.joining(", "))
                + ". It may be damaged; if not, export it as one of these.");
    }

    /** Writes an array whole or not at all, as its extension says: npy, csv, tif, tiff, fits, h5, hdf5, mat or mtx. */
    public static void write(Path file, NumericArray array) {
        write(file, array, List.of());
    }

    /**
     * Writes an array with its axes, which TIFF and FITS keep. A TIFF then has color only if an axis is named {@code
     * channel}.
     *
     * @param axes one for each axis of the array, or none
     */
    public static void write(Path file, NumericArray array, List<Axis> axes) {
        Writers.write(file, array, axes);
    }

    /** Writes a table as CSV, whole or not at all. A name that a spreadsheet would run gets a leading apostrophe. */
    public static void write(Path file, Table table) {
        AtomicFile.write(file, out -> CsvWriter.write(out, table.names(), table.values()));
    }

    /** Starts an NPY or FITS (float64) or TIFF (float32) file of this shape, to be filled along its first axis. */
    public static StackWriter stack(Path file, int[] shape) {
        return stack(file, shape, List.of());
    }

    /** Starts such a file with its axes, as in {@link #write(Path, NumericArray, List)}. */
    public static StackWriter stack(Path file, int[] shape, List<Axis> axes) {
        return Writers.stack(file, shape, axes);
    }

    /** Reads text in UTF-8, UTF-16, UTF-32 or Windows-1252, with every line ended by {@code \n}. */
    public static String text(Path file) {
        return Guard.reading(file, () -> Lines.readAll(file));
    }
}
