package io.dualflow.modalities.ct.cone;

import io.dualflow.core.Data;
import io.dualflow.core.Tiling;
import io.dualflow.modalities.ct.geometry.ScannerGeometry;
import io.dualflow.modalities.tiling.Tiles;
import io.dualflow.modalities.tiling.Window;
import java.util.Map;

/**
 * A volume cut into slabs along the rotation axis. Each slab gets all detector rows that see it. Its solve includes the
 * slices outside it that those rows also see.
 *
 * @param tiles the slabs within the volume that is shown
 * @param first the top slice of that volume
 */
public record Slabs(Tiles tiles, int first, ConeGeometry geometry, ScannerGeometry beam) implements Tiling {

    /**
     * The number of slices by which slabs overlap. The slices outside a slab are poorly determined, and their error
     * reaches a few slices into the slab.
     */
    static final int OVERLAP = 8;

    public static Slabs of(IndexRange slices, int[] image, int thickness, ConeGeometry geometry, ScannerGeometry beam) {
        int[] shape = {slices.length(), image[0], image[1]};
        return new Slabs(
                Tiles.of(shape, new int[] {thickness, image[0], image[1]}, new int[] {OVERLAP, 0, 0}),
                slices.first(),
                geometry,
                beam);
    }

    IndexRange slices(int slab) {
        Window window = tiles.window(slab);
        return new IndexRange(first + window.start()[0], first + window.start()[0] + window.shape()[0] - 1);
    }

    @Override
    public int count() {
        return tiles.count();
    }

    @Override
    public int[] shape() {
        return tiles.shape();
    }

    @Override
    public Data cut(Data whole, int slab) {
        return geometry.cut(whole, geometry.rowsThrough(slices(slab)));
    }

    @Override
    public void add(int slab, double[] solution, double[] joined) {
        tiles.add(slab, solution, joined);
    }

    @Override
    public Map<String, Object> operatorValues(int slab) {
        return geometry.operatorValues(geometry.rowsThrough(slices(slab)), slices(slab), beam);
    }
}
