package io.dualflow.formats.text;

import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayInfo;
import io.dualflow.formats.Table;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Layout;
import java.util.List;
import java.util.stream.IntStream;

/** A text table as a file of one unnamed array, whose columns can also be read by name or by number. */
public final class TextTable implements ArrayFile {
    private final Table table;
    private final int columns;

    TextTable(Table table) {
        this.table = table;
        columns = table.values().shape()[1];
    }

    /** Returns the header's names for what {@link #read} gives under this name. */
    public List<String> names(String name) {
        return name.isEmpty() || table.names().isEmpty()
                ? table.names()
                : List.of(table.names().get(column(name)));
    }

    @Override
    public List<ArrayInfo> arrays() {
        return List.of(new ArrayInfo("", read("").shape(), "float64", false));
    }

    @Override
    public NumericArray read(String name) {
        if (!name.isEmpty()) {
            return Layout.slice(table.values(), 1, column(name));
        }
        return columns == 1 ? DenseArray.of(table.values().values()) : table.values();
    }

    private int column(String name) {
        List<String> names = table.names();
        int[] matches = IntStream.range(0, names.size())
                .filter(i -> names.contains(name)
                        ? names.get(i).equals(name)
                        : names.get(i).equalsIgnoreCase(name))
                .toArray();
        if (matches.length == 1) {
            return matches[0];
        }
        if (matches.length == 0 && name.matches("\\d{1,9}") && Integer.parseInt(name) < columns) {
            return Integer.parseInt(name);
        }
        throw new InputException("It has " + (matches.length == 0 ? "no" : "more than one") + " column "
                + Guard.quote(name)
                + ". Give a number from 0 to " + (columns - 1)
                + (names.isEmpty()
                        ? "; it has no header."
                        : ", or a name: "
                                + Guard.list(names.stream().map(Guard::quote).toList()) + "."));
    }

    @Override
    public void close() {}
}
