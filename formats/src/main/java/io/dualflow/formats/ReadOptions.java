package io.dualflow.formats;

import io.dualflow.core.InputException;
import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Settles what a text file leaves open. Whatever is not set is found from the file. Immutable. */
public final class ReadOptions {
    /** Finds everything from the file. */
    public static final ReadOptions DEFAULT = new ReadOptions(null, null, null, 0);

    /** What stands between the cells of a row. */
    public enum Delimiter {
        COMMA,
        SEMICOLON,
        TAB,
        /** Any run of spaces and tabs. */
        SPACE
    }

    /** What stands before a number's fraction. */
    public enum Decimal {
        POINT,
        COMMA
    }

    private final @Nullable Delimiter delimiter;
    private final @Nullable Decimal decimal;
    private final @Nullable Charset encoding;
    private final int skipLines;

    private ReadOptions(
            @Nullable Delimiter delimiter, @Nullable Decimal decimal, @Nullable Charset encoding, int skipLines) {
        this.delimiter = delimiter;
        this.decimal = decimal;
        this.encoding = encoding;
        this.skipLines = skipLines;
    }

    public ReadOptions withDelimiter(Delimiter value) {
        return new ReadOptions(value, decimal, encoding, skipLines);
    }

    public ReadOptions withDecimal(Decimal value) {
        return new ReadOptions(delimiter, value, encoding, skipLines);
    }

    public ReadOptions withEncoding(Charset value) {
        return new ReadOptions(delimiter, decimal, value, skipLines);
    }

    /** Ignores so many lines at the top, blank ones included. */
    public ReadOptions withSkipLines(int value) {
        if (value < 0) {
            throw new InputException("--skip-lines is " + value + ", but must be 0 or more.");
        }
        return new ReadOptions(delimiter, decimal, encoding, value);
    }

    public Optional<Delimiter> delimiter() {
        return Optional.ofNullable(delimiter);
    }

    public Optional<Decimal> decimal() {
        return Optional.ofNullable(decimal);
    }

    public Optional<Charset> encoding() {
        return Optional.ofNullable(encoding);
    }

    public int skipLines() {
        return skipLines;
    }
}
