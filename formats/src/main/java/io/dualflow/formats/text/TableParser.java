package io.dualflow.formats.text;

import io.dualflow.core.InputException;
import io.dualflow.formats.ReadOptions;
import io.dualflow.formats.array.Guard;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads the tables of a text in two passes: one to find its dialect, and one for its numbers. */
final class TableParser {
    /** Above the first table, up to so many rows of another width than most are an instrument's settings. */
    private static final int LONGEST_SETTING = 10;

    private final Dialect dialect;
    private final int usualWidth;
    private final Optional<Remarks> remarks;
    private final List<Section> sections = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** The text since the last table. */
    private Preamble preamble;

    /** Lines of numbers, and comments among them, that are too few so far to be a table. */
    private final Map<Long, String> pending = new LinkedHashMap<>();

    private int pendingRows;
    private int pendingWidth;
    private @Nullable Rows rows;
    private long previous;

    private TableParser(Sniffer.Fit fit, Optional<Remarks> remarks) {
        this.remarks = remarks;
        remarks.ifPresent(found -> warnings.add(found.warning()));
        dialect = fit.dialect();
        usualWidth = fit.width();
        preamble = new Preamble(dialect);
    }

    /** Returns at least one table. */
    static List<Section> parse(Guard.Action<LineSource> text, ReadOptions options) throws IOException {
        Sample sample = sample(text, options, line -> line);
        Optional<Remarks> remarks = sample.remarks();
        Sniffer.Fit fit = remarks.isEmpty()
                ? Sniffer.sniff(sample, options)
                : Sniffer.sniff(
                        sample(text, options, remarks.get()::cut),
                        options.withDelimiter(remarks.get().delimiter()));
        return new TableParser(fit, remarks).read(text, options);
    }

    private static Sample sample(Guard.Action<LineSource> text, ReadOptions options, UnaryOperator<String> cut)
            throws IOException {
        try (LineSource lines = text.run()) {
            return new Sample(lines, options, cut);
        }
    }

    private List<Section> read(Guard.Action<LineSource> text, ReadOptions options) throws IOException {
        try (LineSource lines = text.run()) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (lines.number() > options.skipLines() && (rows != null || !Sample.isSeparatorLine(line))) {
                    accept(lines.number(), cut(line));
                }
            }
        }
        if (rows != null) {
            sections.add(rows.section(preamble, warnings));
        } else if (sections.isEmpty()) {
            throw new InputException("It has a header, but no row of numbers below it.");
        } else {
            Section last = sections.get(sections.size() - 1);
            warnings.add(preamble.asFooter(last.table().values().shape()[0]));
        }
        return sections;
    }

    /** A row of totals keeps its label, by which it ends the table. */
    private String cut(String line) {
        boolean begun = rows != null || !sections.isEmpty();
        return remarks.filter(found -> !(begun && found.isSummary(line)))
                .map(found -> found.cut(line))
                .orElse(line);
    }

    private void accept(long number, String line) {
        List<String> cells = dialect.cells(line);
        if (cells.isEmpty()) {
            return;
        }
        boolean afterGap = number > previous + 1;
        previous = number;
        if (rows == null) {
            outside(number, line, cells);
        } else if (Dialect.isComment(line)) {
            return;
        } else if (preamble.endsTable(line, cells, rows.width(), afterGap)) {
            sections.add(rows.section(preamble, warnings));
            rows = null;
            preamble = new Preamble(dialect);
            preamble.add(number, line);
        } else {
            rows.add(number, cells);
        }
    }

    private void outside(long number, String line, List<String> cells) {
        if (pendingRows > 0 && Dialect.isComment(line)) {
            pending.put(number, line);
            return;
        }
        int width = Preamble.isIndexHeader(cells) ? 0 : dialect.numericWidth(cells);
        if (width != pendingWidth) {
            pending.forEach(preamble::add);
            pending.clear();
            pendingRows = 0;
            pendingWidth = width;
        }
        if (width == 0) {
            preamble.add(number, line);
            return;
        }
        pending.put(number, line);
        pendingRows++;
        if (width == usualWidth || pendingRows > LONGEST_SETTING || (!sections.isEmpty() && pendingRows * width > 1)) {
            begin();
        }
    }

    private void begin() {
        Map.Entry<Long, String> first = pending.entrySet().iterator().next();
        List<String> cells = dialect.cells(first.getValue());
        preamble.requireNoRow(cells);
        Rows begun = new Rows(
                dialect, first.getKey(), cells, remarks.map(Remarks::labels).orElse(0));
        pending.values().removeIf(Dialect::isComment);
        pending.forEach((number, line) -> begun.add(number, dialect.cells(line)));
        pending.clear();
        pendingRows = 0;
        rows = begun;
    }
}
