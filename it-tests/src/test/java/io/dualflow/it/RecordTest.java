package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.DenseArray;
import io.dualflow.formats.Formats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A result's problem, solved again after a change, gives what the changed command gives. */
class RecordTest {
    @TempDir
    Path folder;

    private Path scan;
    private Path record;

    @BeforeEach
    void solve() {
        scan = Samples.write(folder.resolve("scan.npy"), sinogram(32, 15.5, 1));
        App.solve(folder.resolve("first"), "ct", scan, "--angles=0..<180");
        record = folder.resolve("first/problem.toml");
    }

    private static DenseArray sinogram(int bins, double center, double factor) {
        DenseArray y = Samples.sinogram(
                DefaultsTest.SCAN.with("size", 24).with("bins", bins).with("center", center), 1);
        return new DenseArray(
                y.shape(),
                Arrays.stream(y.values()).map(value -> factor * value).toArray());
    }

    private void assertAgainIsAsAfresh(Object[] again, Object... afresh) {
        App.solve(folder.resolve("again"), "solve", record, again);
        App.solve(folder.resolve("afresh"), "ct", afresh, "--angles=0..<180");
        assertArrayEquals(App.solution(folder.resolve("afresh")), App.solution(folder.resolve("again")));
    }

    private void edit(String pattern, String replacement) throws IOException {
        String text = Files.readString(record);
        String edited = text.replaceFirst("(?m)" + pattern, replacement);
        assertTrue(!edited.equals(text), pattern);
        Files.writeString(record, edited);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "operator.pitch=0.1",
                "data.every=2",
                "regularizer.strength=4",
                "regularizer.type=l2",
                "data.sigma=0.005"
            })
    void afterAChangedKey(String change) {
        assertAgainIsAsAfresh(new Object[] {"--set", change}, scan, "--set", change);
    }

    @Test
    void withANoiseLevel() {
        assertAgainIsAsAfresh(new Object[] {"--noise", 0.15}, scan, "--noise", 0.15);
        assertEquals(
                "discrepancy", App.result(folder.resolve("again")).get("rule").getAsString());
    }

    @Test
    void withAnotherFile() {
        Path other = Samples.write(folder.resolve("other.npy"), sinogram(40, 22, 3));
        assertAgainIsAsAfresh(new Object[] {"--set", "data.file=" + other}, other);
    }

    @Test
    void afterItsFileHasChanged() {
        Samples.write(scan, sinogram(32, 17, 3));
        assertAgainIsAsAfresh(new Object[0], scan);
    }

    @Test
    void afterAnEditOfADerivedValue() throws IOException {
        edit("^pitch = 1$", "pitch = 0.1");
        assertAgainIsAsAfresh(new Object[0], scan, "--pitch", 0.1);
    }

    @Test
    void aValueWhoseCopyIsDeletedStays() throws IOException {
        String beta = Formats.text(record).replaceAll("(?s).*\nbeta = (\\S+).*", "$1");
        edit("^regularizer.beta = .*$", "");
        Samples.write(scan, sinogram(32, 17, 3));
        assertAgainIsAsAfresh(new Object[0], scan, "--set", "regularizer.beta=" + beta);
    }

    @Test
    void whatAnOutsidePluginDerivedGoesToo() throws IOException {
        Path jar = Jars.build(
                folder.resolve("near.jar"),
                Jars.edit(
                        Jars.template(folder, "regularizer", "near"),
                        ".withDefault(0.0)",
                        ".optional(\"derived\")",
                        "arguments.get(LEVEL)",
                        "arguments.getOrDerive(LEVEL, () -> solutionScale.getAsDouble() / 10)"));
        Object[] near = {"--plugins", jar, "--set", "regularizer.type=near"};
        App.solve(folder.resolve("first"), "ct", scan, "--angles=0..<180", "--force", near);
        Samples.write(scan, sinogram(32, 15.5, 3));

        assertAgainIsAsAfresh(new Object[] {"--plugins", jar}, scan, near);
    }

    @Test
    void aRecordWithNoCopiesKeepsItsValuesButForAStaleStepAndBeta() throws IOException {
        edit("(?s)^\\[derived].*", "");
        // The record keeps its epsilon, where a fresh run would choose again.
        String epsilon = Files.readAllLines(record).stream()
                .filter(line -> line.startsWith("epsilon"))
                .findFirst()
                .orElseThrow();
        Object[] stronger = {"--set", "regularizer.strength=4"};
        assertAgainIsAsAfresh(stronger, scan, stronger, "--set", "regularizer." + epsilon);
    }
}
