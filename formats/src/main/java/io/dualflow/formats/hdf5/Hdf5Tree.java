package io.dualflow.formats.hdf5;

import io.dualflow.core.InputException;
import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayInfo;
import io.dualflow.formats.array.Catalog;
import io.dualflow.formats.array.Entry;
import io.dualflow.formats.array.FileBytes;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** Walks the groups and links of an HDF5 file, and lists its datasets under every name that leads to them. */
final class Hdf5Tree {
    private static final int DEEPEST = 64;
    private static final int MOST_NAMES = 200_000;

    private final Catalog catalog;
    private final boolean matlab;
    private final Set<String> ancestors = new HashSet<>();
    private int names;

    private Hdf5Tree(Catalog catalog, boolean matlab) {
        this.catalog = catalog;
        this.matlab = matlab;
    }

    static ArrayFile open(Path file) throws IOException {
        boolean matlab = FileBytes.matches(FileBytes.head(file, 16), 0, "MATLAB");
        Hdf5File opened = Hdf5File.open(file);
        return Catalog.build(opened, catalog -> new Hdf5Tree(catalog, matlab).group("", opened.root()));
    }

    private void group(String path, Node group) throws IOException {
        // A link may lead back to a group above it.
        if (ancestors.size() < DEEPEST && ancestors.add(group.origin())) {
            try {
                String kind = group.attribute("NX_class");
                for (String key : group.members()) {
                    child(path, group, kind, key);
                }
            } finally {
                ancestors.remove(group.origin());
            }
        }
    }

    private void child(String parent, Node group, String kind, String key) throws IOException {
        if (names++ >= MOST_NAMES) {
            throw new InputException(
                    "It has more than " + MOST_NAMES + " groups and datasets. Save the array in a file of its own.");
        }
        // MATLAB keeps the contents of cells and objects under #refs# and #subsystem#.
        if (matlab && key.startsWith("#")) {
            return;
        }
        String name = !matlab ? parent + "/" + key : parent.isEmpty() ? key : parent + "." + key;
        try {
            Node node = group.find(key);
            if (matlab && Mat73.list(catalog, name, node)) {
                return;
            }
            if (!node.isDataset()) {
                group(name, node);
            } else if (Dataset.isAside(node)) {
                catalog.setAside(name, "It holds text, opaque bytes or nothing, not numbers.");
            } else {
                dataset(name, kind, new AxisLabels(group, key, new Dataset(node)));
            }
        } catch (RuntimeException e) {
            if (names > MOST_NAMES) {
                throw e;
            }
            catalog.refuse(name, reworded(e));
        }
    }

    /** A feature that cannot be read is no sign of damage. */
    static Exception reworded(Exception failure) {
        for (Throwable cause = failure; cause != null && !(cause instanceof InputException); cause = cause.getCause()) {
            if (cause instanceof UnsupportedHdfException) {
                return new InputException(
                        "It uses an HDF5 feature that cannot be read (" + cause.getMessage()
                                + "). Copy the values into an ordinary dataset in a new file, or open the"
                                + " file that holds them.",
                        failure);
            }
        }
        return failure;
    }

    private void dataset(String name, String kind, AxisLabels labeled) {
        Dataset dataset = labeled.dataset();
        String units = dataset.node().attribute("units");
        catalog.add(
                new Entry(new ArrayInfo(name, dataset.shape(), dataset.type().label(), false), dataset.slabs())
                        .withAxes(labeled::axes),
                new Catalog.Notes(
                        dataset.node().origin(),
                        units.isEmpty() ? dataset.node().attribute("unit") : units,
                        kind,
                        labeled::labels));
    }
}
