package io.dualflow.formats.array;

import io.dualflow.formats.ArrayFile;
import java.util.List;

/** A file of tables. A name may pick a column, which is not listed as an array, so the file resolves names itself. */
public interface Tabular extends ArrayFile {
    /** Returns the header's names for what {@link #read} gives under this name. */
    List<String> names(String name);
}
