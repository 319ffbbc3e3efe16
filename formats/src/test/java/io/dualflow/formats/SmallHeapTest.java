package io.dualflow.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a JVM with a heap of 256 MB on files that declare, or hold, more than that. */
class SmallHeapTest {
    private static final String COORDINATES = "%%MatrixMarket matrix coordinate real general\n";

    @TempDir
    Path folder;

    private final Map<String, String> expected = new LinkedHashMap<>();

    /** Prints a line for each file: the shape of its middle slice for a name that starts with "scan", else of all. */
    public static void main(String[] names) {
        Formats formats = Formats.load();
        for (String name : names) {
            ArrayLocation location = new ArrayLocation(Path.of(name), "");
            try (Scan scan = name.startsWith("scan") ? formats.scan(location) : null) {
                System.out.println(NumericArray.describe(
                        (scan == null ? formats.read(location) : scan.sinogram(scan.slices() / 2)).shape()));
            } catch (InputException e) {
                System.out.println(e.getCause() instanceof Error ? e.getCause() : e.getMessage());
            }
        }
    }

    @Test
    void sizesAreCheckedBeforeAnythingIsAllocated() throws Exception {
        npy("lying.npy", "100000, 100000", 80, "declares 80000000000 bytes");
        npy("large.npy", "400, 400, 400", 512_000_000, "needs 488 MB, but the Java heap is");
        npy("scan.npy", "400, 400, 400", 512_000_000, "400 x 400");
        text("count.mtx", COORDINATES + "9 9 2000000000\n1 1 1\n", "declares 2000000000 entries");
        text("rows.mtx", COORDINATES + "2000000000 9 1\n1 1 1\n", "JAVA_OPTS=-Xmx");
        text("axis.mtx", COORDINATES + "9 9000000000 1\n1 1 1\n", "axis of length 9000000000");
        text("dense.mtx", "%%MatrixMarket matrix array real general\n40000 40000\n1\n", "declares 1600000000 entries");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("line.csv.gz")))) {
            byte[] digits = "1".repeat(1 << 20).getBytes(StandardCharsets.US_ASCII);
            for (int i = 0; i < 50; i++) {
                out.write(digits);
            }
        }
        expected.put("line.csv.gz", "Line 1 needs");

        fits("lying.fits", 100_000, 2880, "declares 80000000000 bytes");
        fits("large.fits", 8000, 512_000_000, "needs 488 MB");
        fits("cut.fits", 100, 79_999, "truncated");
        sparse("endless.fits", "SIMPLE  =                    T", 4_000_000_000L, "no END");
        String number = "<row><c><v>1</v></c></row>";
        byte[] book = Workbooks.of(number);
        bytes("cut.xlsx", Arrays.copyOf(book, book.length - 30), "truncated");
        bytes(
                "far.xlsx",
                Workbooks.of("<dimension ref='A1:XFD1048576'/><row r='1048576'>"
                        + "<c r='XFC1048576'><v>1</v></c><c><v>2</v></c></row>"),
                "1 x 2");
        bytes("beyond.xlsx", Workbooks.of("<row><c r='ZZZZZZZZ1'><v>1</v></c></row>"), "past column XFD");
        bytes("cell.xlsx", Workbooks.of(number.replace("1", "1".repeat(1 << 22))), "more than 32767 characters");
        readAll();
    }

    @Test
    void soAreThoseOfChunksTilesAndVirtualDatasets() throws Exception {
        Outside.python("oversized.py", folder);
        for (String name : List.of("gzip.h5", "zstandard.h5", "scaled.h5", "cut-virtual.h5")) {
            expected.put(name, "damaged");
        }
        for (String name : List.of("blosc.h5", "lz4.h5", "bitshuffle.h5")) {
            expected.put(name, "declares a size of 2000000000 bytes");
        }
        expected.put("wide.h5", "A chunk of 1000000000 needs");
        expected.put("tile.tif", "A strip or tile of 60000 x 60000 needs");
        expected.put("virtual.h5", "needs 1526 MB");
        expected.put("scan.h5", "200 x 1000");
        expected.put("scan-cut.h5", "takes values from cut.h5#data. It declares");
        readAll();
    }

    private void readAll() throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeapTest.class.getName()));
        command.addAll(expected.keySet());
        List<String> lines = Outside.run(folder, command);
        List<String> fragments = List.copyOf(expected.values());
        assertEquals(fragments.size(), lines.size());
        for (int i = 0; i < lines.size(); i++) {
            assertTrue(lines.get(i).contains(fragments.get(i)), lines.get(i));
        }
    }

    private void text(String name, String content, String fragment) throws IOException {
        bytes(name, content.getBytes(StandardCharsets.US_ASCII), fragment);
    }

    private void bytes(String name, byte[] content, String fragment) throws IOException {
        Files.write(folder.resolve(name), content);
        expected.put(name, fragment);
    }

    private void fits(String name, int side, long bytes, String fragment) throws IOException {
        String cards = Stream.of(
                        "SIMPLE  = T", "BITPIX  = -64", "NAXIS   = 2", "NAXIS1  = " + side, "NAXIS2  = " + side, "END")
                .map("%-80s"::formatted)
                .collect(Collectors.joining());
        sparse(name, "%-2880s".formatted(cards), bytes, fragment);
    }

    private void npy(String name, String shape, long bytes, String fragment) throws IOException {
        String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + shape + ")}\n";
        sparse(name, "\u0093NUMPY\1\0" + (char) header.length() + "\0" + header, bytes, fragment);
    }

    /** What follows the header is a hole in the file, which takes no room on disk. */
    private void sparse(String name, String header, long bytes, String fragment) throws IOException {
        byte[] start = header.getBytes(StandardCharsets.ISO_8859_1);
        try (FileChannel file = FileChannel.open(Files.write(folder.resolve(name), start), StandardOpenOption.WRITE)) {
            file.write(ByteBuffer.allocate(1), start.length + bytes - 1);
        }
        expected.put(name, fragment);
    }
}
