package io.dualflow.core.internal.batch;

import io.dualflow.core.Data;
import io.dualflow.core.Excerpt;
import io.dualflow.core.Measurement;
import io.dualflow.core.Tiling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Takes a study's items from the modality to the flow. Where a measured item is cut up, each of its tiles is an item
 * here.
 */
public final class ItemSource {
    private final Measurement measurement;
    private final UnaryOperator<Data> corrections;
    private final UnaryOperator<Data> perSample;
    private final Optional<Tiling> tiling;
    private final int reference;

    /** The tiles of one measured item come in a row, so the last one is worth keeping. */
    private int lastIndex;

    private Data last;

    /**
     * Reads no item yet but the reference.
     *
     * @param perSample restates a noise level as that of one sample, which alone holds for a part of the data too
     * @param corrected the reference item, which has been corrected already
     */
    public ItemSource(
            Measurement measurement, UnaryOperator<Data> corrections, UnaryOperator<Data> perSample, Data corrected) {
        this.measurement = measurement;
        this.corrections = corrections;
        this.perSample = perSample;
        tiling = measurement.tiling();
        lastIndex = measurement.reference();
        last = reduce(corrected);
        int first = measurement.reference() * tiles();
        reference = tiles() == 1
                ? first
                : first
                        + Measurement.strongest(
                                tiles(), tile -> data(first + tile).values());
    }

    public Optional<Tiling> tiling() {
        return tiling;
    }

    public int tiles() {
        return tiling.map(Tiling::count).orElse(1);
    }

    public List<String> names() {
        return measurement.items().stream()
                .flatMap(name ->
                        IntStream.range(0, tiles()).mapToObj(tile -> tiling.isEmpty() ? name : name + " tile " + tile))
                .toList();
    }

    /** Returns the reference item, or its strongest tile. */
    public int reference() {
        return reference;
    }

    public Data data(int item) {
        Data whole = whole(item / tiles());
        return tiling.map(tiles -> tiles.cut(whole, item % tiles())).orElse(whole);
    }

    private Data whole(int index) {
        synchronized (this) {
            if (index != lastIndex && tiling.isPresent()) {
                last = read(index);
                lastIndex = index;
            }
            if (index == lastIndex) {
                return last;
            }
        }
        return read(index);
    }

    private Data read(int index) {
        return reduce(corrections.apply(measurement.read(index)));
    }

    private Data reduce(Data corrected) {
        Data reduced = measurement.reduce(corrected);
        return tiling.isPresent() ? perSample.apply(reduced) : reduced;
    }

    Map<String, Object> operatorValues(int item) {
        return merged(
                item, tiling.map(tiles -> tiles.operatorValues(item % tiles())).orElse(Map.of()));
    }

    /** Returns the excerpt of the measured item that this one belongs to, with all its operator's values. */
    Optional<Excerpt> excerpt(int item, Data data) {
        return measurement
                .excerpt(tiling.isPresent() ? whole(item / tiles()) : perSample.apply(data))
                .map(part -> new Excerpt(part.data(), merged(item, part.operatorValues())));
    }

    private Map<String, Object> merged(int item, Map<String, Object> more) {
        Map<String, Object> values = new HashMap<>(measurement.operatorValues(item / tiles()));
        values.putAll(more);
        return values;
    }
}
