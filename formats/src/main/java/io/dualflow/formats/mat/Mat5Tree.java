package io.dualflow.formats.mat;

import io.dualflow.core.NumericArray;
import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayInfo;
import io.dualflow.formats.array.Catalog;
import io.dualflow.formats.array.ElementType;
import io.dualflow.formats.array.Entry;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Layout;
import io.dualflow.formats.array.Triplets;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import us.hebi.matlab.mat.format.Mat5Reader.EntryHeader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Lists the arrays of a MAT v5 file under the names that MATLAB would reach them by. */
final class Mat5Tree {
    private static final String NOT_NUMBERS = "It holds text or an object, not numbers.";

    private final Catalog catalog;

    private Mat5Tree(Catalog catalog) {
        this.catalog = catalog;
    }

    static ArrayFile open(Path file) throws IOException {
        return Catalog.build(() -> {}, catalog -> {
            for (Mat5Variable variable : Mat5Variable.list(file)) {
                new Mat5Tree(catalog).variable(variable);
            }
        });
    }

    /** Loads a struct or a cell array now, to see what is in it, and anything else when it is read. */
    private void variable(Mat5Variable variable) {
        List<EntryHeader> seen = new ArrayList<>();
        try {
            Optional<MatFile.Entry> container = variable.parse(header -> {
                seen.add(header);
                return header.getType() == MatlabType.Structure || header.getType() == MatlabType.Cell;
            });
            if (container.isPresent()) {
                walk(container.get().getName(), container.get().getValue());
                return;
            }
            EntryHeader header = seen.get(0);
            list(
                    header.getName(),
                    header.getDimensions(),
                    header.getType(),
                    header.isLogical(),
                    header.isComplex(),
                    () -> header.getType() == MatlabType.Sparse
                            ? variable.sparse(header.getDimensions(), header.isLogical())
                            : convert((Matrix)
                                    variable.parse(any -> true).orElseThrow().getValue()));
        } catch (IOException | RuntimeException e) {
            catalog.refuse(
                    seen.isEmpty()
                            ? "(at byte " + variable.offset() + ")"
                            : seen.get(0).getName(),
                    e);
        }
    }

    private void walk(String name, Array array) {
        if (array instanceof Struct struct && array.getType() == MatlabType.Structure) {
            int count = array.getNumElements();
            for (String field : struct.getFieldNames()) {
                for (int i = 0; i < count; i++) {
                    walk(name + (count == 1 ? "" : "(" + (i + 1) + ")") + "." + field, struct.get(field, i));
                }
            }
        } else if (array instanceof Cell cell) {
            for (int i = 0; i < cell.getNumElements(); i++) {
                walk(name + "{" + (i + 1) + "}", cell.get(i));
            }
        } else if (array instanceof Matrix matrix) {
            list(
                    name,
                    matrix.getDimensions(),
                    matrix.getType(),
                    matrix.isLogical(),
                    matrix.isComplex(),
                    () -> convert(matrix));
        } else {
            catalog.setAside(name, NOT_NUMBERS);
        }
    }

    private void list(
            String name,
            int[] dimensions,
            MatlabType kind,
            boolean logical,
            boolean complex,
            Guard.Action<NumericArray> load) {
        String type = switch (kind) {
            case Double, Sparse -> "float64";
            case Single -> "float32";
            case Int8, Int16, Int32, Int64, UInt8, UInt16, UInt32, UInt64 ->
                kind.name().toLowerCase(Locale.ROOT);
            default -> "";
        };
        if (type.isEmpty()) {
            catalog.setAside(name, NOT_NUMBERS);
        } else if (complex) {
            catalog.refuse(name, Guard.complex());
        } else {
            int[] shape = Layout.shape(Arrays.stream(dimensions).asLongStream().toArray());
            ArrayInfo info = new ArrayInfo(name, shape, logical ? "bool" : type, kind == MatlabType.Sparse);
            catalog.add(new Entry(info, load));
        }
    }

    private static NumericArray convert(Matrix matrix) {
        int[] shape = matrix.getDimensions();
        if (matrix instanceof Sparse sparse) {
            Triplets triplets = new Triplets(shape[0], shape[1], sparse.getNumNonZero());
            sparse.forEach((row, column, real, imaginary) -> triplets.add(row, column, real));
            return triplets.toArray();
        }
        boolean unsigned = matrix.getType() == MatlabType.UInt64;
        return Layout.fromColumnMajor(
                shape, i -> unsigned ? ElementType.unsigned(matrix.getLong(i)) : matrix.getDouble(i));
    }
}
