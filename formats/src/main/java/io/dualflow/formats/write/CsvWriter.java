package io.dualflow.formats.write;

import io.dualflow.core.DenseArray;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes CSV in UTF-8, with digits enough to read every number back exactly. */
public final class CsvWriter {

    private CsvWriter() {}

    /** Writes an array of at most two axes, under a header unless there are no names. */
    public static void write(OutputStream out, List<String> names, DenseArray array) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        int columns = array.shape().length == 2 ? array.shape()[1] : 1;
        for (int i = 0; i < names.size(); i++) {
            text.append(cell(names.get(i))).append(i + 1 == columns ? '\n' : ',');
        }
        double[] values = array.values();
        for (int i = 0; i < values.length; i++) {
            text.append(Double.toString(values[i])).append((i + 1) % columns == 0 ? '\n' : ',');
        }
        text.flush();
    }

    private static String cell(String name) {
        String start = name.stripLeading();
        // A spreadsheet runs a cell that starts with one of these, even in quotes.
        String safe = !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + name : name;
        boolean plain = !safe.isEmpty() && safe.equals(safe.strip());
        for (int i = 0; i < safe.length(); i++) {
            plain &= ",;\t\"\r\n#%".indexOf(safe.charAt(i)) < 0;
        }
        return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }
}
