package io.dualflow.formats.text;

import io.dualflow.core.Heap;
import io.dualflow.core.InputException;
import io.dualflow.formats.ReadOptions;
import io.dualflow.formats.ReadOptions.Delimiter;
import io.dualflow.formats.array.Guard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;

/** What the sheets of an .xlsx file share: their names, the strings of their cells, and the styles that mean a date. */
final class Workbook {
    static final String MAIN = "xl/workbook.xml";

    /** What a string costs beside its characters. */
    private static final int STRING_BYTES = 48;

    private static final Pattern BUILT_IN_DATE = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");

    /** Quoted and escaped text, padding, and colors or conditions in brackets, but not an elapsed time such as [h]. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]");

    private final ZipFile zip;
    private final List<String> strings = new ArrayList<>();
    private final List<Boolean> dates = new ArrayList<>();
    private boolean numbers;

    private Workbook(ZipFile zip) {
        this.zip = zip;
    }

    static TextTable read(Path file, ReadOptions options) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            Workbook book = new Workbook(zip);
            TextTable tables = new TextTable(file);
            for (Map.Entry<String, String> sheet : book.sheets().entrySet()) {
                book.numbers = false;
                try {
                    tables.add(
                            sheet.getKey(),
                            TableParser.parse(
                                    () -> new SheetLines(book, new XmlPart(zip, sheet.getValue())),
                                    options.withDelimiter(Delimiter.TAB)));
                } catch (InputException e) {
                    if (book.numbers) {
                        tables.refuse(sheet.getKey(), String.valueOf(e.getMessage()));
                    }
                }
            }
            return tables.requireSome();
        }
    }

    /** Reads what is shared, and returns the member of the archive for each sheet of cells. */
    private Map<String, String> sheets() throws IOException {
        Map<String, String> members = new HashMap<>();
        try (XmlPart part = new XmlPart(zip, "xl/_rels/workbook.xml.rels")) {
            while (part.nextElement()) {
                String target = part.attribute("Target");
                String member = target.startsWith("/") ? target.substring(1) : "xl/" + target;
                switch (part.attribute("Type").replaceFirst(".*/", "")) {
                    case "worksheet" -> members.put(part.attribute("Id"), member);
                    case "sharedStrings" -> readStrings(member);
                    case "styles" -> readStyles(member);
                    default -> {}
                }
            }
        }
        Map<String, String> sheets = new LinkedHashMap<>();
        try (XmlPart part = new XmlPart(zip, MAIN)) {
            while (part.nextElement()) {
                if (part.name().equals("sheet") && members.containsKey(part.attribute("id"))) {
                    sheets.put(part.attribute("name"), members.get(part.attribute("id")));
                }
            }
        }
        return sheets;
    }

    private void readStrings(String member) throws IOException {
        double bytes = 0;
        try (XmlPart part = new XmlPart(zip, member)) {
            while (part.nextElement()) {
                if (part.name().equals("si")) {
                    strings.add(part.text().getOrDefault("t", ""));
                    bytes +=
                            STRING_BYTES + 2.0 * strings.get(strings.size() - 1).length();
                    Heap.require("The text of its cells", 2 * bytes);
                }
            }
        }
    }

    private void readStyles(String member) throws IOException {
        Map<String, String> codes = new HashMap<>();
        boolean ofCells = false;
        try (XmlPart part = new XmlPart(zip, member)) {
            while (part.nextElement()) {
                String format = part.attribute("numFmtId");
                switch (part.name()) {
                    case "numFmt" ->
                        codes.put(format, part.attribute("formatCode").toLowerCase(Locale.ROOT));
                    case "cellXfs", "cellStyleXfs" -> ofCells = part.name().equals("cellXfs");
                    case "xf" -> {
                        if (ofCells) {
                            dates.add(
                                    codes.containsKey(format)
                                            ? LITERALS.matcher(codes.get(format))
                                                    .replaceAll("")
                                                    .matches(".*[dmyhs].*")
                                            : BUILT_IN_DATE.matcher(format).matches());
                        }
                    }
                    default -> {}
                }
            }
        }
    }

    String string(int index) {
        if (index < 0 || index >= strings.size()) {
            throw Guard.damaged("A cell refers to string " + index + " of " + strings.size());
        }
        return strings.get(index);
    }

    boolean isDate(int style) {
        return style < dates.size() && dates.get(style);
    }

    /** Notes that the sheet being read may hold data, so that a failure to read it is reported. */
    void sawNumber() {
        numbers = true;
    }
}
