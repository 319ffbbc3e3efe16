package io.dualflow.formats.npy;

import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.SparseArray;
import io.dualflow.formats.ArrayInfo;
import io.dualflow.formats.array.Entry;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Layout;
import io.dualflow.formats.array.Triplets;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The five layouts that {@code scipy.sparse.save_npz} writes. */
final class SparseNpz {
    private final Map<String, ZipMember> members;
    private final int[] shape;

    SparseNpz(Map<String, ZipMember> members) throws IOException {
        this.members = members;
        shape = Layout.shape(Arrays.stream(values("shape"))
                .mapToLong(length -> (long) length)
                .toArray());
        if (shape.length != 2) {
            throw new InputException(
                    "Its sparse array has " + shape.length + " axes, but a sparse matrix has 2. Save it dense.");
        }
    }

    static boolean isOne(Map<String, ZipMember> members) {
        return members.keySet().containsAll(List.of("format", "shape", "data"))
                && Stream.of("indptr", "row", "coords", "offsets").anyMatch(members::containsKey);
    }

    Entry entry() throws IOException {
        return new Entry(
                new ArrayInfo("", shape, member("data").entry("").info().type(), true), this::read);
    }

    private SparseArray read() throws IOException {
        String format = member("format").word();
        DenseArray data = array("data");
        return switch (format) {
            case "csr", "csc" ->
                Triplets.compressed(shape, format.equals("csr"), values("indptr"), values("indices"), data.values());
            case "coo" -> coordinates(data.values());
            case "bsr" -> blocks(data);
            case "dia" -> diagonals(data);
            default ->
                throw new InputException("Its sparse layout " + Guard.quote(format) + " is unknown. Save it as CSR.");
        };
    }

    private SparseArray coordinates(double[] data) throws IOException {
        boolean joined = members.containsKey("coords");
        double[] rows = joined ? array("coords").slice(0, 0).values() : values("row");
        double[] columns = joined ? array("coords").slice(0, 1).values() : values("col");
        if (rows.length != data.length || columns.length != data.length) {
            throw Guard.damaged("It has " + rows.length + " rows and " + columns.length + " columns for " + data.length
                    + " values");
        }
        Triplets triplets = new Triplets(shape[0], shape[1], data.length);
        for (int k = 0; k < data.length; k++) {
            triplets.add((long) rows[k], (long) columns[k], data[k]);
        }
        return triplets.toArray();
    }

    private SparseArray blocks(DenseArray data) throws IOException {
        int[] sizes = data.shape();
        if (sizes.length != 3 || sizes[1] == 0 || shape[0] % sizes[1] != 0) {
            throw Guard.damaged("Its blocks, " + NumericArray.describe(sizes) + ", do not tile the matrix");
        }
        int height = sizes[1];
        int width = sizes[2];
        double[] starts = values("indptr");
        double[] indices = values("indices");
        Triplets.requireStarts(starts, shape[0] / height, Math.min(indices.length, sizes[0]));
        Triplets triplets = new Triplets(shape[0], shape[1], data.values().length);
        for (int band = 0; band < starts.length - 1; band++) {
            for (int k = (int) starts[band]; k < starts[band + 1]; k++) {
                for (int i = 0; i < height * width; i++) {
                    long block = (long) indices[k];
                    triplets.add(
                            (long) band * height + i / width,
                            block * width + i % width,
                            data.values()[k * height * width + i]);
                }
            }
        }
        return triplets.toArray();
    }

    private SparseArray diagonals(DenseArray data) throws IOException {
        int[] sizes = data.shape();
        double[] offsets = values("offsets");
        if (sizes.length != 2 || sizes[0] != offsets.length) {
            throw Guard.damaged(
                    "It has " + offsets.length + " offsets for diagonals of " + NumericArray.describe(sizes));
        }
        Triplets triplets = new Triplets(shape[0], shape[1], data.values().length);
        for (int d = 0; d < offsets.length; d++) {
            for (int column = 0; column < Math.min(sizes[1], shape[1]); column++) {
                long row = column - (long) offsets[d];
                if (row >= 0 && row < shape[0]) {
                    triplets.add(row, column, data.values()[d * sizes[1] + column]);
                }
            }
        }
        return triplets.toArray();
    }

    private ZipMember member(String name) {
        ZipMember member = members.get(name);
        if (member == null) {
            throw Guard.damaged("Its sparse matrix lacks " + name + ".npy");
        }
        return member;
    }

    private DenseArray array(String name) throws IOException {
        return member(name).entry(name).read().toDense();
    }

    private double[] values(String name) throws IOException {
        return array(name).values();
    }
}
