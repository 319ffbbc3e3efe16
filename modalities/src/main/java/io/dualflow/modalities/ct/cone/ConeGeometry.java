package io.dualflow.modalities.ct.cone;

import io.dualflow.core.Data;
import io.dualflow.modalities.ct.geometry.ScannerGeometry;
import io.dualflow.modalities.tiling.Window;
import io.dualflow.operators.ScanKeys;
import java.util.Map;

/**
 * Which detector rows see which slices. Rows count from the top of the whole detector, and slices from the top of the
 * whole volume.
 *
 * @param rows the rows that were read
 * @param middleRow where the central ray meets the detector
 * @param middleSlice where the plane of the source cuts the volume
 * @param slicesPerRow the height of a row at the axis, in slices
 * @param depth the object's radius over the distance from the source to the axis
 * @param tilt the number of rows by which the roll lifts or lowers the ends of a row
 */
public record ConeGeometry(
        IndexRange rows, double middleRow, double middleSlice, double slicesPerRow, double depth, double tilt) {

    /**
     * Returns the rows with a ray through these slices. The near side of a slice casts its shadow further out than the
     * far side.
     */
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

    /** Cuts some rows out of data that hold all of {@link #rows}. */
    public Data cut(Data data, IndexRange some) {
        int[] shape = data.shape();
        return new Window(shape, new int[] {0, some.first() - rows.first(), 0}, new int[] {
                    shape[0], some.length(), shape[2]
                })
                .cut(data);
    }

    /** Returns the operator's keys for data with these rows and a solution with these slices. */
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
