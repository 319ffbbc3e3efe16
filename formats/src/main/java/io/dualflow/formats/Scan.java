package io.dualflow.formats;

import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import java.io.Closeable;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A tomographic scan, read a slice at a time. Thread-safe; a failed read throws {@code InputException}. */
public interface Scan extends Closeable {

    int views();

    int slices();

    int bins();

    /** Returns one slice's values as stored, as {@code [view, bin]}. */
    DenseArray sinogram(int slice);

    /** Returns one slice's open-beam frames, as {@code [frame, bin]}. */
    Optional<DenseArray> flats(int slice);

    /** Returns one slice's frames without beam, as {@code [frame, bin]}. */
    Optional<DenseArray> darks(int slice);

    /**
     * Returns the file's angles: in degrees when it states their units, else as stored. Their number is not checked
     * against {@link #views}, so that a caller with its own angles can still use the scan. Units that are not
     * known as those of an angle are refused.
     */
    Optional<double[]> angles();

    /** Tells whether the file gives its angles in other units, which {@link #angles} has turned into degrees. */
    default boolean convertsAngles() {
        return false;
    }

    /** Returns the axes {@code [view, slice, bin]} with the detector's pixel size, or none if the file lacks that. */
    default List<Axis> axes() {
        return List.of();
    }

    /**
     * Returns what the file knows of its scanner, by the names of {@code ct}'s keys: {@code source-origin}, {@code source-detector},
     * {@code pitch}, {@code center}, {@code middle-row}, {@code roll} and {@code open-beam}. A middle row marks a cone.
     */
    default Map<String, Double> geometry() {
        return Map.of();
    }

    @Override
    void close();
}
