package io.dualflow.core;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Takes a study's items from the modality to the flow. Where a measured item is cut up, each of its tiles is an item here. */
final class Supply {
    private final Measurement measurement;
    private final Preparation preparation;
    private final Optional<Tiling> tiling;

    /** The tiles of one measured item come in a row, so the last one is worth keeping. */
    private int lastIndex;

    private Data last;

    Supply(Measurement measurement, Preparation preparation, Data reference) {
        this.measurement = measurement;
        this.preparation = preparation;
        tiling = measurement.tiling();
        lastIndex = measurement.reference();
        last = measurement.reduce(reference);
    }

    Optional<Tiling> tiling() {
        return tiling;
    }

    int tiles() {
        return tiling.map(Tiling::count).orElse(1);
    }

    List<String> names() {
        return measurement.items().stream()
                .flatMap(name ->
                        IntStream.range(0, tiles()).mapToObj(tile -> tiling.isEmpty() ? name : name + " tile " + tile))
                .toList();
    }

    /** Returns the reference item's strongest tile. */
    int reference() {
        int first = measurement.reference() * tiles();
        return tiles() == 1
                ? first
                : first
                        + Measurement.strongest(
                                tiles(), tile -> data(first + tile).values());
    }

    Data data(int item) {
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
        return measurement.reduce(preparation.correct(measurement.read(index)));
    }

    Map<String, Object> operatorValues(int item) {
        return merged(
                item, tiling.map(tiles -> tiles.operatorValues(item % tiles())).orElse(Map.of()));
    }

    /** Returns the excerpt of the measured item that this one belongs to, with all its operator's values. */
    Optional<Excerpt> excerpt(int item, Data data) {
        return measurement
                .excerpt(tiling.isPresent() ? whole(item / tiles()) : data)
                .map(part -> new Excerpt(part.data(), merged(item, part.operatorValues())));
    }

    private Map<String, Object> merged(int item, Map<String, Object> more) {
        Map<String, Object> values = new HashMap<>(measurement.operatorValues(item / tiles()));
        values.putAll(more);
        return values;
    }
}
