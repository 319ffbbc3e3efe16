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
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.util.Arrays;
import java.util.regex.Pattern;

/** How MATLAB lays its variables out in HDF5: axes reversed, and a sparse matrix as a group of compressed columns. */
final class Mat73 {
    private static final Pattern NUMERIC = Pattern.compile("double|single|logical|u?int\\d+|");

    private Mat73() {}

    /** Lists one variable or field, and returns false for a struct, whose fields are still to be walked. */
    static boolean list(Catalog catalog, String name, Node node) throws IOException {
        String kind = node.attribute("MATLAB_class");
        if (!node.isDataset() && !node.attribute("MATLAB_sparse").isEmpty()) {
            catalog.add(sparse(name, node, kind));
        } else if (!node.isDataset() && (kind.equals("struct") || kind.isEmpty())) {
            return false;
        } else if (node.isDataset()
                && NUMERIC.matcher(kind).matches()
                && !(Dataset.dataType(node) instanceof Reference)) {
            catalog.add(dense(name, new Dataset(node), kind));
        } else {
            catalog.setAside(
                    name,
                    "It holds text, cells, an array of structs or an object. Save the numbers as a variable of their own.");
        }
        return true;
    }

    private static Entry dense(String name, Dataset dataset, String kind) throws IOException {
        if (!dataset.node().attribute("MATLAB_empty").isEmpty()) {
            // An empty array stores its shape in place of its values.
            int[] shape = Layout.shape(Arrays.stream(dataset.values())
                    .mapToLong(length -> (long) length)
                    .toArray());
            return new Entry(new ArrayInfo(name, shape, "float64", false), () -> new DenseArray(shape, new double[0]));
        }
        int[] shape = Layout.reversed(dataset.extent());
        ElementType type = kind.equals("logical") ? ElementType.BOOL : dataset.type();
        return new Entry(new ArrayInfo(name, shape, type.label(), false), Slabs.transposed(dataset.slabs(), shape));
    }

    private static Entry sparse(String name, Node group, String kind) throws IOException {
        if (!group.members().contains("jc")) {
            throw Guard.damaged("Its sparse matrix has no column starts");
        }
        Dataset starts = new Dataset(group.find("jc"));
        ElementType type =
                group.members().contains("data") ? new Dataset(group.find("data")).type() : ElementType.FLOAT64;
        int[] shape =
                Layout.shape(Long.parseLong(group.attribute("MATLAB_sparse")), (long) Layout.count(starts.shape()) - 1);
        return new Entry(
                new ArrayInfo(name, shape, kind.equals("logical") ? "bool" : type.label(), true),
                () -> Triplets.compressed(shape, false, starts.values(), values(group, "ir"), values(group, "data")));
    }

    /** A matrix of zeros has no datasets for its entries. */
    private static double[] values(Node group, String key) throws IOException {
        return group.members().contains(key) ? new Dataset(group.find(key)).values() : new double[0];
    }
}
