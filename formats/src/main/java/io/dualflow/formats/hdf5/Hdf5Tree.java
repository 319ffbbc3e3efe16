package io.dualflow.formats.hdf5;

import io.dualflow.core.InputException;
import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayInfo;
import io.dualflow.formats.array.Catalog;
import io.dualflow.formats.array.Entry;
import io.dualflow.formats.array.FileBytes;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Link;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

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
        // jHDF finds the target of an external link only from a path that has a parent.
        HdfFile root = new HdfFile(file.toAbsolutePath());
        return Catalog.build(root::close, catalog -> {
            FileBytes.requireWithin(Files.size(file), 0, (double)
                    root.getHdfBackingStorage().getSuperblock().getEndOfFileAddress());
            new Hdf5Tree(catalog, matlab).group("", root);
        });
    }

    private void group(String path, Group group) throws IOException {
        // A link may lead back to a group above it.
        if (ancestors.size() < DEEPEST && ancestors.add(origin(group))) {
            try {
                for (Map.Entry<String, Node> child : new TreeMap<>(group.getChildren()).entrySet()) {
                    child(path, child.getKey(), child.getValue());
                }
            } finally {
                ancestors.remove(origin(group));
            }
        }
    }

    private void child(String parent, String key, Node child) throws IOException {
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
            Node node = target(child);
            if (matlab && Mat73.list(catalog, name, node)) {
                return;
            }
            if (node instanceof Group group) {
                group(name, group);
            } else if (node instanceof Dataset dataset) {
                dataset(name, dataset);
            }
        } catch (RuntimeException e) {
            if (names > MOST_NAMES) {
                throw e;
            }
            catalog.refuse(name, reworded(e));
        }
    }

    /** jHDF gives up on a whole group for one virtual dataset, which is no sign of damage. */
    private static RuntimeException reworded(RuntimeException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof UnsupportedHdfException) {
                return new InputException(
                        "It uses an HDF5 feature that cannot be read (" + cause.getMessage()
                                + "). Copy the values into an ordinary dataset in a new file, or open the file that holds them.",
                        failure);
            }
        }
        return failure;
    }

    private static Node target(Node node) {
        if (!(node instanceof Link link)) {
            return node;
        }
        try {
            return link.getTarget();
        } catch (HdfException | StackOverflowError e) {
            throw new InputException(
                    "It links to " + link.getTargetPath() + ", which cannot be opened. Keep linked files together.", e);
        }
    }

    private void dataset(String name, Dataset dataset) {
        if (Datasets.isText(dataset)) {
            catalog.refuseText(name);
            return;
        }
        ArrayInfo info = new ArrayInfo(
                name, Datasets.shape(dataset), Datasets.type(dataset).label(), false);
        catalog.add(
                new Entry(info, Datasets.slabs(dataset)),
                new Catalog.Notes(
                        origin(dataset), Datasets.attribute(dataset, "units"), Datasets.attribute(dataset, "axes")));
    }

    private static String origin(Node node) {
        return node.getFileAsPath().normalize() + "@" + node.getAddress();
    }
}
