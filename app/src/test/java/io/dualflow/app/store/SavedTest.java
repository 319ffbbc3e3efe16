package io.dualflow.app.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.dualflow.app.problem.Problem;
import io.dualflow.core.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedTest {
    private static final JsonObject HEADER =
            Json.of(Map.of("name", "λ at 5 µm")).getAsJsonObject();
    private static final Saved SMALL = new Saved(HEADER, Map.of("dual", new double[] {1, 2, 3}));

    /** The format's number follows the 8 bytes of the signature. */
    private static final int FORMAT_AT = 8;

    @TempDir
    Path folder;

    private byte[] bytes() throws IOException {
        Path file = folder.resolve("whole");
        SMALL.write(file);
        return Files.readAllBytes(file);
    }

    private String refusal(byte[] bytes) throws IOException {
        Path file = Files.write(folder.resolve("changed"), bytes);
        String message =
                assertThrows(InputException.class, () -> Saved.read(file)).getMessage();
        assertTrue(message.startsWith(file.toString()), message);
        return message;
    }

    /** Arrays are written in blocks of 1024 values. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 1023, 1024, 1025, 3000})
    void everyValueComesBack(int length) {
        Map<String, double[]> arrays =
                Map.of("dual", new Random(length).doubles(length).toArray(), "rule/odd", new double[] {
                    Double.NaN, -0.0, Double.NEGATIVE_INFINITY, Double.MIN_VALUE
                });
        new Saved(HEADER, arrays).write(folder.resolve("state"));
        Saved read = Saved.read(folder.resolve("state"));

        assertEquals(HEADER, read.header());
        assertEquals(arrays.keySet(), read.arrays().keySet());
        arrays.forEach((name, values) -> assertArrayEquals(values, read.arrays().get(name)));
    }

    @Test
    void theQuickWayReplacesTheFileWithTheSameBytesAndLeavesNoOther() throws IOException {
        Path file = Files.writeString(folder.resolve("state"), "older");
        SMALL.writeQuickly(file);

        try (Stream<Path> all = Files.list(folder)) {
            assertEquals(List.of(file), all.toList());
        }
        assertArrayEquals(bytes(), Files.readAllBytes(file));
    }

    @Test
    void aFileCutAnywhereIsDamaged() throws IOException {
        byte[] whole = bytes();
        for (int length = 0; length < whole.length; length++) {
            assertTrue(refusal(Arrays.copyOf(whole, length)).contains("is damaged"), length + " bytes");
        }
    }

    @Test
    void aChangeOfAnyByteIsRefused() throws IOException {
        byte[] whole = bytes();
        for (int at = 0; at < whole.length; at++) {
            byte[] changed = whole.clone();
            changed[at] ^= 0x10;
            boolean inFormat = at >= FORMAT_AT && at < FORMAT_AT + Integer.BYTES;
            assertTrue(refusal(changed).contains(inFormat ? "newer DualFlow" : "is damaged"), "byte " + at);
        }
    }

    @Test
    void theNextFormatAsksForAnUpgrade() throws IOException {
        byte[] newer =
                ByteBuffer.wrap(bytes()).putInt(FORMAT_AT, Problem.FORMAT + 1).array();

        assertTrue(refusal(newer).contains("Upgrade"));
    }
}
