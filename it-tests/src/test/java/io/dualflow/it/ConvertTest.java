package io.dualflow.it;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.formats.Formats;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertTest {
    @TempDir
    Path folder;

    @Test
    void convertKeepsTheAxesAndInspectShowsThem() {
        List<Axis> axes =
                List.of(new Axis("channel", Double.NaN, ""), new Axis("y", 0.65, "um"), new Axis("x", 0.5, "um"));
        DenseArray array = new DenseArray(new int[] {2, 1, 3}, new double[] {1, 2, 3, 4, 5, 6});
        Formats.write(folder.resolve("a.tif"), array, axes);
        App.run("convert", folder.resolve("a.tif"), folder.resolve("b.fits")).expect(0);
        App.run("convert", folder.resolve("b.fits"), folder.resolve("c.tif")).expect(0);
        App.run("convert", folder.resolve("c.tif"), folder.resolve("d.npy")).expect(0);

        assertTrue(inspect("c.tif").contains("channel, y (0.65 um), x (0.5 um)"), inspect("c.tif"));
        assertFalse(inspect("d.npy").contains("axes"));
        assertArrayEquals(array.values(), Shared.read(folder.resolve("d.npy")).values());
    }

    private String inspect(String name) {
        return App.run("inspect", folder.resolve(name)).expect(0).out();
    }
}
