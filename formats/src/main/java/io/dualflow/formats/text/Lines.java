package io.dualflow.formats.text;

import io.dualflow.core.Heap;
import io.dualflow.core.InputException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, whatever its encoding and line ends, and whether or not it is gzipped. */
public final class Lines implements LineSource {
    private static final int BUFFER = 1 << 16;
    private static final int LONGEST_LINE = 1 << 28;

    private final Reader reader;
    private final Charset charset;
    private final char[] buffer = new char[BUFFER];
    private int position;
    private int limit;
    private long number;
    private boolean afterReturn;

    Lines(Path file, Charset charset) throws IOException {
        this.charset = charset;
        reader = new InputStreamReader(Encodings.bytes(file), charset.newDecoder());
    }

    /** Returns the whole text, with every line ended by a line feed. */
    public static String readAll(Path file) throws IOException {
        StringBuilder text = new StringBuilder();
        try (Lines lines = new Lines(file, Encodings.detect(file))) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                Heap.require("Its text", 6.0 * (text.length() + line.length()));
                text.append(line).append('\n');
            }
        }
        return text.toString();
    }

    @Override
    public long number() {
        return number;
    }

    @Override
    public @Nullable String next() throws IOException {
        StringBuilder start = null;
        while (position < limit || fill()) {
            if (afterReturn) {
                afterReturn = false;
                position += buffer[position] == '\n' ? 1 : 0;
                continue;
            }
            int from = position;
            while (position < limit && !endsLine(buffer[position])) {
                position++;
            }
            String part = new String(buffer, from, position - from);
            if (position < limit) {
                afterReturn = buffer[position++] == '\r';
                return finish(start == null ? part : start.append(part).toString());
            }
            start = start == null ? new StringBuilder(part) : start.append(part);
            if (start.length() > LONGEST_LINE) {
                throw new InputException("Line " + (number + 1) + " is longer than the limit of " + LONGEST_LINE
                        + " characters. Save it as NPY.");
            }
            if (start.length() > BUFFER) {
                Heap.require("Line " + (number + 1), 6.0 * start.length());
            }
        }
        return start == null ? null : finish(start.toString());
    }

    private boolean endsLine(char c) {
        if (c == 0) {
            throw new InputException("Line " + (number + 1) + " holds a zero byte, so the file is damaged or is not "
                    + charset + " text. If it has another encoding, name it with --encoding.");
        }
        return c == '\n' || c == '\r';
    }

    private String finish(String line) {
        number++;
        // Files that were joined together have a byte-order mark on later lines too.
        return line.startsWith("\uFEFF") ? line.substring(1) : line;
    }

    private boolean fill() throws IOException {
        try {
            limit = reader.read(buffer);
        } catch (CharacterCodingException e) {
            throw new InputException(
                    "It is not valid " + charset + " text. Name its encoding with --encoding, or save it as UTF-8.", e);
        }
        position = 0;
        return limit > 0;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
