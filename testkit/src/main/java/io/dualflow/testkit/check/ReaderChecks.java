package io.dualflow.testkit.check;

import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.SparseArray;
import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayInfo;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.Formats;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;

/** The promises of {@link ArrayReader}. */
record ReaderChecks(ArrayReader reader) {
    private static final int HEAD_BYTES = 4096;

    List<Check> all(List<Path> samples) {
        List<Check> checks = new ArrayList<>();
        checks.add(new Check("other files are left alone", () -> withFile("other.bin", this::others)));
        for (Path sample : samples) {
            String name = sample.getFileName().toString();
            checks.add(new Check("listing, arrays and slices agree", () -> agreement(sample)).on(name));
            if (Files.isRegularFile(sample)) {
                checks.add(new Check(
                                "a truncated file is noticed", () -> withFile(name, cut -> truncation(sample, cut)))
                        .on(name));
            }
        }
        return checks;
    }

    private interface FileAction {
        void accept(Path file) throws IOException;
    }

    private static void withFile(String name, FileAction action) {
        try {
            Path folder = Files.createTempDirectory("dualflow-check");
            try {
                action.accept(folder.resolve(name));
            } finally {
                Files.deleteIfExists(folder.resolve(name));
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void others(Path file) throws IOException {
        Check.require(!reader.name().isBlank(), "name() is empty. Return the format's short name.");
        Check.require(
                !recognizes(Objects.requireNonNull(file.getParent()), new byte[0]),
                "recognizes() accepts an empty folder. Accept only what is in this format.");
        byte[] noise = new byte[HEAD_BYTES];
        new SplittableRandom(1).nextBytes(noise);
        for (int length : new int[] {0, 1, 3}) {
            recognizes(Files.write(file, Arrays.copyOf(noise, length)), Arrays.copyOf(noise, length));
        }
        Check.require(
                !recognizes(Files.write(file, noise), noise),
                "recognizes() accepts random bytes, so it would take files from other readers. Test for the format's"
                        + " signature.");
    }

    private boolean recognizes(Path file, byte[] head) {
        byte[] given = head.clone();
        try {
            boolean recognized = reader.recognizes(file, given);
            Check.require(Arrays.equals(head, given), "recognizes() changed the head. Work on a copy.");
            return recognized;
        } catch (RuntimeException e) {
            throw new AssertionError(
                    "recognizes() threw " + e + " on a head of " + head.length
                            + " bytes. It is asked about every file and folder: test the length, and return false.",
                    e);
        }
    }

    private void agreement(Path sample) {
        try (ArrayFile file = Formats.of(List.of(reader)).open(sample)) {
            Check.require(!file.arrays().isEmpty(), "arrays() lists nothing. List each array of real numbers.");
            for (ArrayInfo info : file.arrays()) {
                NumericArray array = file.read(info.name());
                Check.require(
                        Arrays.equals(info.shape(), array.shape()) && info.sparse() == (array instanceof SparseArray),
                        "arrays() lists '%s' as %s, sparse = %s, but read() gives a %s of %s. Make them agree.",
                        info.name(),
                        NumericArray.describe(info.shape()),
                        info.sparse(),
                        array.getClass().getSimpleName(),
                        NumericArray.describe(array.shape()));
                slices(file, info, array.toDense());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void slices(ArrayFile file, ArrayInfo info, DenseArray whole) throws IOException {
        int[] shape = info.shape();
        try (ArrayFile plain = ArrayFile.of(whole)) {
            for (int axis = 0; axis < shape.length && whole.values().length > 0; axis++) {
                DenseArray slice = file.readSlice(info.name(), axis, shape[axis] - 1);
                DenseArray expected = plain.readSlice("", axis, shape[axis] - 1);
                Check.require(
                        Arrays.equals(slice.shape(), expected.shape())
                                && Arrays.equals(slice.values(), expected.values()),
                        "readSlice() of '%s' on axis %d differs from that part of read(). Arrays are row-major, and a"
                                + " slice lacks its axis.",
                        info.name(),
                        axis);
            }
        }
    }

    /** A format that states no length may give fewer values, but none may make the missing ones up. */
    private void truncation(Path sample, Path cut) throws IOException {
        byte[] bytes = Files.readAllBytes(sample);
        Files.write(cut, Arrays.copyOf(bytes, bytes.length * 2 / 3));
        Map<String, DenseArray> whole = readAll(sample);
        Map<String, DenseArray> partial;
        try {
            partial = readAll(cut);
        } catch (InputException refused) {
            return;
        }
        partial.forEach((name, array) -> Check.require(
                !whole.containsKey(name)
                        || !Arrays.equals(whole.get(name).shape(), array.shape())
                        || Arrays.equals(whole.get(name).values(), array.values()),
                "With a third of the file cut off, '%s' still reads, with other values. Compare the length with the"
                        + " header, and throw an InputException.",
                name));
    }

    private Map<String, DenseArray> readAll(Path path) throws IOException {
        Map<String, DenseArray> arrays = new HashMap<>();
        try (ArrayFile file = Formats.of(List.of(reader)).open(path)) {
            for (ArrayInfo info : file.arrays()) {
                arrays.put(info.name(), file.read(info.name()).toDense());
            }
        }
        return arrays;
    }
}
