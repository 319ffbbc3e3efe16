package io.dualflow.formats.text;

import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.SparseArray;
import io.dualflow.formats.ReadOptions;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Layout;
import io.dualflow.formats.array.Triplets;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the coordinate and array layouts of Matrix Market, with their symmetries. */
final class MatrixMarketParser {
    private static final Dialect WORDS = new Dialect(ReadOptions.Delimiter.SPACE, '.', "");
    private static final Pattern BANNER = Pattern.compile(
            "%%?matrixmarket\\s+(matrix|vector)\\s+(coordinate|array)"
                    + "\\s+(real|double|integer|unsigned-integer|pattern|complex)\\s+(general|symmetric|skew-symmetric|hermitian)");

    private final Lines lines;
    private final long mostBytes;
    private final int axes;
    private final boolean coordinate;
    private final boolean pattern;

    /** The factor between an entry and its mirror image; 0 for a general matrix. */
    private final int mirror;

    /** Reads the banner of a file whose text cannot be longer than so many bytes. */
    MatrixMarketParser(Lines lines, long mostBytes) throws IOException {
        this.lines = lines;
        this.mostBytes = mostBytes;
        String first = lines.next();
        while (first != null && first.isBlank()) {
            first = lines.next();
        }
        Matcher banner = BANNER.matcher(String.valueOf(first).strip().toLowerCase(Locale.ROOT));
        if (!banner.matches()) {
            throw new InputException(
                    "It begins with " + Guard.quote(String.valueOf(first)) + ", but Matrix Market begins with a line"
                            + " such as \"%%MatrixMarket matrix coordinate real general\".");
        }
        if (banner.group(3).equals("complex")) {
            throw Guard.complex();
        }
        axes = banner.group(1).equals("matrix") ? 2 : 1;
        coordinate = banner.group(2).equals("coordinate");
        pattern = banner.group(3).equals("pattern");
        mirror = switch (banner.group(4)) {
            case "general" -> 0;
            case "skew-symmetric" -> -1;
            default -> 1;
        };
    }

    NumericArray parse() throws IOException {
        List<String> sizes = next(axes + (coordinate ? 1 : 0));
        if (sizes.isEmpty()) {
            throw Guard.damaged("It ends before the line of sizes");
        }
        int[] shape = Layout.shape(integer(sizes.get(0)), axes == 2 ? integer(sizes.get(1)) : 1);
        if (mirror != 0 && shape[0] != shape[1]) {
            throw new InputException("It declares a symmetry, but is " + NumericArray.describe(shape)
                    + ". Correct the banner to general.");
        }
        long stored = coordinate
                ? integer(sizes.get(axes))
                : mirror == 0 ? (long) shape[0] * shape[1] : shape[0] * ((long) shape[0] + mirror) / 2;
        // An entry is at least a digit and a line end.
        if (stored > mostBytes / 2) {
            throw Guard.damaged("It declares " + stored + " entries, more than its length can hold");
        }
        NumericArray array = coordinate ? entries(shape, stored) : columns(shape, stored);
        if (!next(-1).isEmpty()) {
            throw new InputException("It declares " + stored + " entries, but line " + lines.number()
                    + " holds one more. Correct the count.");
        }
        return axes == 2 ? array : DenseArray.of(array.toDense().values());
    }

    private SparseArray entries(int[] shape, long stored) throws IOException {
        Triplets triplets = new Triplets(shape[0], shape[1], mirror == 0 ? stored : 2 * stored);
        for (long k = 0; k < stored; k++) {
            List<String> words = entry(axes + (pattern ? 0 : 1), k, stored);
            long row = integer(words.get(0));
            long column = axes == 2 ? integer(words.get(1)) : 1;
            if (row < 1 || row > shape[0] || column < 1 || column > shape[1]) {
                throw new InputException("Line " + lines.number() + " has an entry at (" + row + ", " + column
                        + "), outside the " + NumericArray.describe(shape) + " matrix. Indices count from 1.");
            }
            double value = pattern ? 1 : real(words.get(axes));
            triplets.add(row - 1, column - 1, value);
            if (mirror != 0 && row != column) {
                triplets.add(column - 1, row - 1, mirror * value);
            }
        }
        return triplets.toArray();
    }

    private DenseArray columns(int[] shape, long stored) throws IOException {
        double[] values = Layout.allocate(shape);
        long k = 0;
        for (int column = 0; k < stored; column++) {
            int top = mirror == 0 ? 0 : mirror > 0 ? column : column + 1;
            for (int row = top; row < shape[0]; row++) {
                double value = real(entry(1, k++, stored).get(0));
                values[row * shape[1] + column] = value;
                if (mirror != 0) {
                    values[column * shape[1] + row] = mirror * value;
                }
            }
        }
        return new DenseArray(shape, values);
    }

    private List<String> entry(int width, long done, long stored) throws IOException {
        List<String> words = next(width);
        if (words.isEmpty()) {
            throw Guard.damaged("It declares " + stored + " entries, but ends after " + done);
        }
        return words;
    }

    /** Returns the words of the next line that has any, which must be so many unless that is negative. */
    private List<String> next(int width) throws IOException {
        for (String line = lines.next(); line != null; line = lines.next()) {
            List<String> words = WORDS.cells(line);
            if (words.isEmpty() || words.get(0).startsWith("%")) {
                continue;
            }
            if (width >= 0 && words.size() != width) {
                throw new InputException("Line " + lines.number() + ", " + Guard.quote(line) + ", has " + words.size()
                        + " fields, but the banner calls for " + width + ". Correct the line or the banner.");
            }
            return words;
        }
        return List.of();
    }

    private long integer(String word) {
        double value = real(word);
        if (value < 0 || value != Math.rint(value)) {
            throw new InputException(
                    "Line " + lines.number() + ": " + Guard.quote(word) + " is not a size or an index. Correct it.");
        }
        return (long) value;
    }

    private double real(String word) {
        Double value = WORDS.number(word);
        if (value == null) {
            throw new InputException(
                    "Line " + lines.number() + ": " + Guard.quote(word) + " is not a number. Correct it.");
        }
        return value;
    }
}
