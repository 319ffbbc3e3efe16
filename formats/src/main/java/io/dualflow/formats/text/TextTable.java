package io.dualflow.formats.text;

import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.ArrayInfo;
import io.dualflow.formats.Table;
import io.dualflow.formats.array.Catalog;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Tabular;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/**
 * The tables of a text file or a workbook. A name picks a table, a column of the only table, or, as {@code
 * TABLE/COLUMN}, a column of any. The only table of a text file is unnamed.
 */
public final class TextTable implements Tabular {
    private static final int WHOLE = -1;

    private record Choice(Section section, int column) {}

    private final Path file;
    private final Map<String, Section> sections = new LinkedHashMap<>();
    private final Map<String, String> refusals = new LinkedHashMap<>();
    private final Set<String> warned = new HashSet<>();

    TextTable(Path file) {
        this.file = file;
    }

    /** Adds the tables of a sheet, or of a text file under the empty name. Several go by their titles or numbers. */
    void add(String sheet, List<Section> tables) {
        Map<String, Long> uses = tables.stream().collect(Collectors.groupingBy(Section::title, Collectors.counting()));
        for (int i = 0; i < tables.size(); i++) {
            String title = tables.get(i).title();
            String name = title.matches("\\d*") || uses.getOrDefault(title, 0L) > 1 ? Integer.toString(i) : title;
            sections.put(tables.size() == 1 ? sheet : sheet.isEmpty() ? name : sheet + "/" + name, tables.get(i));
        }
    }

    /** Records a sheet that has numbers, but cannot be read. */
    void refuse(String sheet, String reason) {
        refusals.put(sheet, reason);
    }

    /** Returns this, unless there is nothing to read. */
    TextTable requireSome() {
        if (sections.isEmpty()) {
            throw new InputException(
                    refusals.isEmpty()
                            ? "None of its sheets holds numbers."
                            : Catalog.reasons(refusals).strip());
        }
        return this;
    }

    @Override
    public List<String> names(String name) {
        Choice choice = choose(name);
        List<String> names = choice.section.table().names();
        return choice.column == WHOLE || names.isEmpty() ? names : List.of(names.get(choice.column));
    }

    @Override
    public List<ArrayInfo> arrays() {
        List<ArrayInfo> arrays = new ArrayList<>();
        sections.forEach(
                (name, section) -> arrays.add(new ArrayInfo(name, whole(section).shape(), "float64", false)));
        return arrays;
    }

    @Override
    public NumericArray read(String name) {
        Choice choice = choose(name);
        for (String warning : choice.section.warnings()) {
            if (warned.add(warning)) {
                LoggerFactory.getLogger(TextTable.class).warn("{}: {}", file, warning);
            }
        }
        return choice.column == WHOLE
                ? whole(choice.section)
                : choice.section.table().values().slice(1, choice.column);
    }

    private static DenseArray whole(Section section) {
        DenseArray values = section.table().values();
        return values.shape()[1] == 1 ? DenseArray.of(values.values()) : values;
    }

    private Choice choose(String name) {
        for (int end = name.length(); end > 0; end = name.lastIndexOf('/', end - 1)) {
            String table = name.substring(0, end);
            Section section = sections.get(table);
            if (section != null) {
                return new Choice(
                        section, end == name.length() ? WHOLE : column(section.table(), name.substring(end + 1)));
            }
            if (refusals.containsKey(table)) {
                throw new InputException("#" + table + ": " + refusals.get(table));
            }
        }
        if (sections.size() == 1 && refusals.isEmpty()) {
            Section only = sections.values().iterator().next();
            return new Choice(only, name.isEmpty() ? WHOLE : column(only.table(), name));
        }
        List<String> choices = new ArrayList<>();
        sections.forEach((key, section) -> choices.add("#" + key + " ("
                + NumericArray.describe(whole(section).shape()) + ", from line " + section.line() + ")"));
        throw new InputException(
                (name.isEmpty() ? "It holds more than one table." : "It has no table named " + Guard.quote(name) + ".")
                        + " Add #TABLE or #TABLE/COLUMN to the file's name to pick from " + Guard.list(choices) + "."
                        + Catalog.reasons(refusals));
    }

    private static int column(Table table, String name) {
        int columns = table.values().shape()[1];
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
