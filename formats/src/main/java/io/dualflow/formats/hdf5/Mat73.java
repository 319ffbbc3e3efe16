package io.dualflow.formats.hdf5;

import io.dualflow.core.DenseArray;
import io.dualflow.formats.ArrayInfo;
import io.dualflow.formats.array.Catalog;
import io.dualflow.formats.array.ElementType;
import io.dualflow.formats.array.Entry;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Layout;
import io.dualflow.formats.array.Slabs;
import io.dualflow.formats.array.Triplets;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How MATLAB lays its variables out in HDF5: axes reversed, and a sparse matrix as a group of compressed columns. */
final class Mat73 {
    private static final Pattern NUMERIC = Pattern.compile("double|single|logical|u?int\\d+|");

    private Mat73() {}

    /** Lists one variable or field, and returns false for a struct, whose fields are still to be walked. */
    static boolean list(Catalog catalog, String name, Node node) throws IOException {
        String kind = Datasets.attribute(node, "MATLAB_class");
        if (node instanceof Group group && node.getAttribute("MATLAB_sparse") != null) {
            catalog.add(sparse(name, group, kind));
        } else if (node instanceof Group && (kind.equals("struct") || kind.isEmpty())) {
            return false;
        } else if (node instanceof Dataset dataset && NUMERIC.matcher(kind).matches() && !isReferences(dataset)) {
            catalog.add(dense(name, dataset, kind));
        } else {
            catalog.setAside(
                    name,
                    "It holds text, cells, an array of structs or an object. Save the numbers as a variable of their own.");
        }
        return true;
    }

    private static boolean isReferences(Dataset dataset) {
        return dataset.getDataType() instanceof Reference;
    }

    private static Entry dense(String name, Dataset dataset, String kind) throws IOException {
        if (dataset.getAttribute("MATLAB_empty") != null) {
            // An empty array stores its shape in place of its values.
            int[] shape = Layout.shape(Arrays.stream(values(dataset))
                    .mapToLong(length -> (long) length)
                    .toArray());
            return new Entry(new ArrayInfo(name, shape, "float64", false), () -> new DenseArray(shape, new double[0]));
        }
        int[] shape = dataset.isScalar() ? new int[] {1} : Layout.reversed(Datasets.shape(dataset));
        ElementType type = kind.equals("logical") ? ElementType.BOOL : Datasets.type(dataset);
        return new Entry(
                new ArrayInfo(name, shape, type.label(), false), Slabs.transposed(Datasets.slabs(dataset), shape));
    }

    private static Entry sparse(String name, Group group, String kind) {
        if (!(group.getChild("jc") instanceof Dataset starts)) {
            throw Guard.damaged("Its sparse matrix has no column starts");
        }
        ElementType type = group.getChild("data") instanceof Dataset data ? Datasets.type(data) : ElementType.FLOAT64;
        long rows = Long.parseLong(Datasets.attribute(group, "MATLAB_sparse"));
        int[] shape = Layout.shape(rows, starts.getSize() - 1);
        return new Entry(
                new ArrayInfo(name, shape, kind.equals("logical") ? "bool" : type.label(), true),
                () -> Triplets.compressed(
                        shape, false, values(starts), values(group.getChild("ir")), values(group.getChild("data"))));
    }

    /** A matrix of zeros has no datasets for its entries. */
    private static double[] values(@Nullable Node node) throws IOException {
        return node instanceof Dataset dataset && dataset.getSize() > 0
                ? Datasets.slabs(dataset).read(0, 0, Datasets.shape(dataset)[0])
                : new double[0];
    }
}
