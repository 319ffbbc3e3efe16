package io.dualflow.formats.text;

import io.dualflow.core.Heap;
import io.dualflow.core.InputException;
import java.io.IOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A sheet's rows as lines with tabs between their cells, numbered as the sheet numbers them. */
final class SheetLines implements LineSource {
    /** Excel's limit, column XFD. */
    private static final int MOST_COLUMNS = 16_384;

    private static final Pattern FRACTION = Pattern.compile("(-?\\d*)\\.(\\d*)(?:[eE]([-+]?\\d{1,4}))?");
    private static final Pattern NUMERAL = Pattern.compile("\\s*[-+\u2212]?[.,]?\\d[\\d.,\\s'eE+-]*");

    private final Workbook book;
    private final XmlPart part;
    private boolean atRow;
    private long number;

    SheetLines(Workbook book, XmlPart part) throws IOException {
        this.book = book;
        this.part = part;
        do {
            atRow = part.nextElement();
        } while (atRow && !part.name().equals("row"));
    }

    @Override
    public long number() {
        return number;
    }

    @Override
    public @Nullable String next() throws IOException {
        if (!atRow) {
            return null;
        }
        number = part.attribute("r").isEmpty() ? number + 1 : Long.parseLong(part.attribute("r"));
        StringBuilder line = new StringBuilder();
        int written = 1;
        int column = 0;
        for (atRow = part.nextElement(); atRow && !part.name().equals("row"); atRow = part.nextElement()) {
            if (part.name().equals("c")) {
                column = column(part.attribute("r"), column);
                String cell = cell();
                if (!cell.isEmpty()) {
                    Heap.require("A row", 6.0 * (line.length() + cell.length()));
                    line.append("\t".repeat(column - written)).append(cell);
                    written = column;
                }
            }
        }
        return line.toString();
    }

    /**
     * Returns the column of a reference such as {@code AB7}, from 1, which is the next one if there is no reference.
     */
    private int column(String reference, int previous) throws IOException {
        int column = 0;
        for (int i = 0; i < reference.length() && reference.charAt(i) >= 'A' && column <= MOST_COLUMNS; i++) {
            column = column * 26 + reference.charAt(i) - 'A' + 1;
        }
        column = reference.isEmpty() ? previous + 1 : column;
        if (column <= previous || column > MOST_COLUMNS) {
            throw new ZipException("row " + number + " has a cell out of order, or past column XFD");
        }
        return column;
    }

    private String cell() throws IOException {
        String type = part.attribute("t");
        String style = part.attribute("s");
        String reference = part.attribute("r");
        Map<String, String> texts = part.text();
        String value =
                texts.getOrDefault(type.equals("inlineStr") ? "t" : "v", "").strip();
        if (value.isEmpty() && texts.containsKey("f") && !type.equals("str")) {
            book.sawNumber();
            throw new InputException("Cell " + reference
                    + " has a formula, but not its result. Open the file in a spreadsheet and save it.");
        }
        return value.isEmpty()
                ? ""
                : switch (type) {
                    case "s" -> text(book.string(Integer.parseInt(value)));
                    case "b" -> value.equals("0") ? "FALSE" : "TRUE";
                    case "", "n" -> numeral(value, !style.isEmpty() && book.isDate(Integer.parseInt(style)));
                    default -> text(value);
                };
    }

    /** A number is spelled without a decimal mark, so that it means the same whatever mark the cells of text use. */
    private String numeral(String value, boolean date) {
        book.sawNumber();
        if (date) {
            return text(value + " as a date or time");
        }
        Matcher parts = FRACTION.matcher(value);
        return parts.matches()
                ? parts.group(1) + parts.group(2) + "e"
                        + ((parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3)))
                                - parts.group(2).length())
                : value;
    }

    private String text(String value) {
        if (NUMERAL.matcher(value).matches()) {
            book.sawNumber();
        }
        String flat = value.replaceAll("\\p{Cc}", " ");
        return flat.isBlank()
                ? ""
                : Dialect.isComment(flat) || !flat.matches(".*[\"'#].*")
                        ? flat
                        : '"' + flat.replace("\"", "\"\"") + '"';
    }

    @Override
    public void close() throws IOException {
        part.close();
    }
}
