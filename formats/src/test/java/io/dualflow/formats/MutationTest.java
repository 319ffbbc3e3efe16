package io.dualflow.formats;

import static io.dualflow.formats.Checks.FORMATS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.SparseArray;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged input gives a valid array or one of our own refusals, never a stray exception that the guard reworded. */
class MutationTest {
    private static final int MUTANTS = 1000;
    private static final DenseArray VOLUME =
            new DenseArray(new int[] {2, 3, 5}, new Random(1).doubles(30).toArray());
    private static final SparseArray SPARSE =
            new SparseArray(3, 4, new int[] {0, 2, 2, 3}, new int[] {0, 3, 1}, new double[] {1, 2, 3});
    private static final List<String> TOKENS = List.of(
            "-",
            "-1",
            "0",
            "99999999999999999999",
            "4000000000",
            ",",
            ";",
            "\"",
            "\n",
            "\r",
            " ",
            "e",
            ".",
            "#",
            "(",
            "\t",
            "nan");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"dense.npy", "dense.tif", "dense.fits", "sparse.mtx", "sparse.mat"})
    void ourOwnFiles(String name) throws IOException {
        Path file = folder.resolve(name);
        Formats.write(file, name.startsWith("dense") ? VOLUME : SPARSE);
        mutate(Files.readAllBytes(file), bytes -> bytes);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sep=;\r\nTitle\r\n\"t\";y\r\n0,5;1.234,5\r\n\r\n1,5;-2,0D-3;\r\n",
                "# t y\n1 2.5\n3 4e1 # note\n",
                "a,b\n1,5\n2,6\n",
                "[A]\nid,t,y\np,1.5,2\nq,3,4\n\n[B]\nr,5,6\nTotal,9,12\nThe end\n",
                "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n",
                "%%MatrixMarket matrix coordinate pattern symmetric\n% note\n3 3 2\n2 1\n3 3\n"
            })
    void text(String sample) throws IOException {
        mutate(sample.getBytes(StandardCharsets.UTF_8), bytes -> bytes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"indptr", "indices", "shape"})
    void oneMemberOfASparseArchive(String target) throws IOException {
        Map<String, byte[]> members = new LinkedHashMap<>();
        members.put("data.npy", npy(1, 2, 3));
        members.put("indices.npy", npy(0, 3, 1));
        members.put("indptr.npy", npy(0, 2, 2, 3));
        members.put("shape.npy", npy(3, 4));
        members.put(
                "format.npy",
                (new String(npy(), StandardCharsets.ISO_8859_1)
                                        .replace("<f8", "|S3")
                                        .replace("0,", "  ") + "csr")
                        .getBytes(StandardCharsets.ISO_8859_1));
        mutate(members.get(target + ".npy"), bytes -> {
            members.put(target + ".npy", bytes);
            return Workbooks.zip(members);
        });
    }

    private byte[] npy(double... values) throws IOException {
        Formats.write(folder.resolve("member.npy"), DenseArray.of(values));
        return Files.readAllBytes(folder.resolve("member.npy"));
    }

    private void mutate(byte[] original, Function<byte[], byte[]> pack) throws IOException {
        assertTrue(reads(pack.apply(original)), "The undamaged file is read");
        Random random = new Random(Arrays.hashCode(original));
        int refused = 0;
        for (int i = 0; i < MUTANTS; i++) {
            StringBuilder mutant = new StringBuilder(new String(original, StandardCharsets.ISO_8859_1));
            for (int edits = 1 + random.nextInt(3); edits > 0 && !mutant.isEmpty(); edits--) {
                int at = random.nextInt(mutant.length());
                switch (random.nextInt(8)) {
                    case 0 -> mutant.setLength(at);
                    case 1 -> mutant.deleteCharAt(at);
                    case 2, 3 -> mutant.insert(at, TOKENS.get(random.nextInt(TOKENS.size())));
                    case 4 -> mutant.setCharAt(at, (char) (random.nextBoolean() ? 0 : 255));
                    default -> mutant.setCharAt(at, (char) (mutant.charAt(at) ^ (1 << random.nextInt(8))));
                }
            }
            refused += reads(pack.apply(mutant.toString().getBytes(StandardCharsets.ISO_8859_1))) ? 0 : 1;
        }
        assertTrue(refused > 0 && refused < MUTANTS, refused + " refused");
    }

    private boolean reads(byte[] bytes) throws IOException {
        Path path = folder.resolve("mutant");
        Files.deleteIfExists(path);
        Files.write(path, bytes);
        try (ArrayFile file = FORMATS.open(path)) {
            for (ArrayInfo info : file.arrays()) {
                assertArrayEquals(info.shape(), file.read(info.name()).shape());
            }
            return true;
        } catch (InputException e) {
            assertTrue(e.getMessage().startsWith(path.toString()), e.getMessage());
            Throwable cause = e.getCause();
            if (cause instanceof Error
                    || !(cause instanceof InputException || cause instanceof IOException || isFromALibrary(cause))) {
                throw new AssertionError(Arrays.toString(bytes), cause);
            }
            return false;
        }
    }

    private static boolean isFromALibrary(Throwable cause) {
        return Stream.of(cause.getStackTrace())
                .map(StackTraceElement::getClassName)
                .anyMatch(name -> name.startsWith("us.hebi.") || name.startsWith("com.twelvemonkeys."));
    }
}
