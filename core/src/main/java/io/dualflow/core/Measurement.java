package io.dualflow.core;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * What a modality makes of one input: one item of data, or a batch that shares an operator. It is immutable, and its
 * items are read from several threads. A {@link Study} takes each item this way:
 *
 * <pre>read → the user's mask and weights → the corrections → reduce → the flow → sumUp</pre>
 */
public interface Measurement {
    /** Returns one item's samples in their shape, with weights and a noise level if the field knows them. */
    Data read(int item);

    /**
     * Suggests the operator, and any other part that the field has a view on. It is called once, before any solve.
     *
     * @param corrected gives an item's data after the mask and the corrections
     * @return what concerns all items
     */
    Findings pose(Settings settings, IntFunction<Data> corrected);

    /**
     * Returns the measurement to use from now on. It is called once, straight after {@link #pose}, so that a
     * measurement which depends on what was suggested there can read that from the settings and still be immutable.
     */
    default Measurement posed(Settings settings) {
        return this;
    }

    /** Returns a name for each item. */
    default List<String> items() {
        return List.of("data");
    }

    /** Returns the item that settles what all share, such as β, and that the report shows. */
    default int reference() {
        return 0;
    }

    /** Returns how many consecutive items are the channels of one color image. */
    default int channels() {
        return 1;
    }

    /** Returns the lengths of the axes that the items fill, if those are several, such as time points and channels. */
    default int[] batch() {
        return IntStream.of(items().size() / channels())
                .filter(count -> count > 1)
                .toArray();
    }

    /** Returns the axes of the batch, of one solution and of its colors, in that order; or none if they are unknown. */
    default List<Axis> axes() {
        return List.of();
    }

    /** Returns the data that the operator is to fit, if those are fewer than were measured. */
    default Data reduce(Data corrected) {
        return corrected;
    }

    /**
     * Returns the values in which one item's operator differs from the one that was posed, such as a channel's own PSF.
     * All items give the same keys.
     */
    default Map<String, Object> operatorValues(int item) {
        return Map.of();
    }

    /** Returns how the reduced items are cut up, if they are too large for one run. It is asked after {@link #pose}. */
    default Optional<Tiling> tiling() {
        return Optional.empty();
    }

    /** Returns the part of a reduced item on which to choose, if all of it would take needlessly long. */
    default Optional<Excerpt> excerpt(Data reduced) {
        return Optional.empty();
    }

    /** Returns what the field makes of one item's solution, such as its peaks. */
    default Findings sumUp(Space space, double[] solution) {
        return Findings.NONE;
    }

    /** Does the same where it is known how sure the solution is, so that the figures can have error bars. */
    default Findings sumUp(Space space, double[] solution, Spread spread) {
        return sumUp(space, solution);
    }

    /** Returns, by name, the curves between which a solution probably lies. */
    default Map<String, double[]> band(double[] solution, Spread spread) {
        return Map.of();
    }

    /** Returns the numbers of {@link #sumUp} that make a picture, where the {@link #batch} is of pixels. */
    default List<String> maps() {
        return List.of();
    }

    /** Returns, by name, what users will compare one item's solution with, such as a filtered back-projection. */
    default Map<String, double[]> compare(int item, Space space) {
        return Map.of();
    }

    /**
     * Returns the item whose finite values are largest in sum. It is a good reference, as an empty one has no scale.
     */
    static int strongest(int count, IntFunction<double[]> items) {
        double[] sums = new double[count];
        Arrays.setAll(
                sums,
                i -> Arrays.stream(items.apply(i))
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .sum());
        return IntStream.range(0, count).reduce(0, (best, i) -> sums[i] > sums[best] ? i : best);
    }
}
