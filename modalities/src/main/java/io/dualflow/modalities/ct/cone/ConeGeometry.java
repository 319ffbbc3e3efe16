package io.dualflow.modalities.ct.cone;

import io.dualflow.core.Data;
import io.dualflow.modalities.ct.geometry.ScannerGeometry;
import io.dualflow.modalities.tiling.Window;
import io.dualflow.operators.ScanKeys;
import java.util.Map;

/**
 * Which detector rows see which slices. Rows and slices count from the top of the whole detector and of the whole volume.
 *
 * @param rows those that are at hand
 * @param middleRow where the central ray meets the detector
 * @param middleSlice where the plane of the source cuts the volume
 * @param slicesPerRow at the axis
 * @param depth how far the object reaches from the axis, over the distance of the source
 * @param tilt by how many rows the roll lifts or lowers the ends of a row
 */
public record ConeGeometry(
        IndexRange rows, double middleRow, double middleSlice, double slicesPerRow, double depth, double tilt) {

    /** Returns the rows with a ray through these slices. The near side of a slice casts its shadow further out than the far side. */
    public IndexRange rowsThrough(IndexRange slices) {
        double top = (slices.first() - 1 - middleSlice) / slicesPerRow;
        double bottom = (slices.last() + 1 - middleSlice) / slicesPerRow;
        return rows.covering(
                middleRow + Math.min(top / (1 - depth), top / (1 + depth)) - tilt,
                middleRow + Math.max(bottom / (1 - depth), bottom / (1 + depth)) + tilt);
    }

    /** Returns the slice that a row sees at the axis. */
    public double sliceAt(double row) {
        return middleSlice + (row - middleRow) * slicesPerRow;
    }

    /** Returns about how many slices the rays of these rows pass through. */
    double slicesReached(IndexRange some) {
        double outward = Math.abs(some.first() - middleRow) + Math.abs(some.last() - middleRow);
        return (some.length() + 2 * tilt + depth * outward) * slicesPerRow + 2;
    }

    /** Returns these rows of data that hold all that are at hand. */
    public Data cut(Data data, IndexRange some) {
        int[] shape = data.shape();
        return new Window(shape, new int[] {0, some.first() - rows.first(), 0}, new int[] {
                    shape[0], some.length(), shape[2]
                })
                .cut(data);
    }

    /** Returns what tells the operator that it has these rows, and is to show these slices. */
    public Map<String, Object> operatorValues(IndexRange some, IndexRange slices, ScannerGeometry beam) {
        return Map.of(
                "rows",
                some.length(),
                ScanKeys.MIDDLE_ROW.name(),
                beam.unbinned(middleRow - some.first()),
                "slices",
                slices.length(),
                "middle-slice",
                middleSlice - slices.first());
    }
}
