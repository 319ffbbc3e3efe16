package io.dualflow.formats.hdf5;

import io.dualflow.core.Axis;
import io.dualflow.core.InputException;
import io.dualflow.formats.array.Axes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** What Data Exchange, NeXus and Fiji say of the axes of a dataset, which has this key in this group. */
record AxisLabels(Node group, String key, Dataset dataset) {
    /** Coordinates stored as float32 miss an even grid by a small part of a step; uneven ones miss it by more. */
    private static final double EVEN = 0.01;

    /**
     * Returns the file's label of each axis, or none. A label may be the name of the coordinates beside the dataset.
     */
    List<String> labels() {
        int rank = dataset.shape().length;
        String own = dataset.node().attribute("axes");
        String signal = group.attribute("signal");
        boolean described = signal.isEmpty() ? rank > 1 : signal.equals(key);
        String text = (own.isEmpty() && described ? group.attribute("axes") : own).replaceAll("[\\[\\]'\"]", "");
        // Python's tools write a letter for each axis, as in "zyx".
        boolean letters = text.length() == rank && text.matches("(?i)[tczyx]+");
        String[] given = text.split(letters ? "(?<=.)(?=.)" : "\\s*[:,]\\s*", -1);
        if (text.isBlank() || given.length > rank) {
            return List.of();
        }
        List<String> labels = new ArrayList<>(Collections.nCopies(rank, "."));
        for (int i = 0; i < given.length; i++) {
            String index = given.length < rank ? group.attribute(given[i] + "_indices") : "";
            labels.set(index.matches("\\d") && Integer.parseInt(index) < rank ? Integer.parseInt(index) : i, given[i]);
        }
        return labels;
    }

    List<Axis> axes() throws IOException {
        int[] shape = dataset.shape();
        List<String> labels = labels();
        String[] sizes = dataset.node().attribute("element_size_um").split(":", -1);
        List<Axis> axes = new ArrayList<>();
        for (int a = 0; a < shape.length; a++) {
            String label = labels.isEmpty() ? "" : labels.get(a);
            // Fiji gives the sizes of z, y and x, even for a single image.
            int size = sizes.length - (shape.length - a);
            axes.add(
                    labels.isEmpty() && sizes.length == 3 && size >= 0
                            ? Axes.spaced(List.of(Axes.Z, Axes.Y, Axes.X).get(size), Axes.number(sizes[size]), "um")
                            : fromCoordinates(label, shape[a]));
        }
        return Axes.ifAny(axes);
    }

    private Axis fromCoordinates(String label, int length) throws IOException {
        Axis unspaced = Axis.named(Axes.name(label));
        if (length < 2 || !group.members().contains(label)) {
            return unspaced;
        }
        try {
            Dataset coordinates = new Dataset(group.find(label));
            if (!Arrays.equals(coordinates.shape(), new int[] {length})) {
                return unspaced;
            }
            double[] at = coordinates.values();
            double step = (at[length - 1] - at[0]) / (length - 1);
            boolean even = IntStream.range(0, length)
                    .allMatch(i -> Math.abs(at[i] - at[0] - i * step) <= EVEN * Math.abs(step));
            return even ? Axes.spaced(unspaced.name(), step, coordinates.node().attribute("units")) : unspaced;
        } catch (InputException notNumbers) {
            return unspaced;
        }
    }
}
