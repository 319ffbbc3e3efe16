package io.dualflow.app.source;

import io.dualflow.app.problem.ProblemTable;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.formats.Formats;
import io.dualflow.formats.ReadOptions;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;

/** The keys of {@code [data]} that settle how an ambiguous text file is read. */
public final class TextKeys {
    private static final Parameter<String> DELIMITER = Parameter.oneOf(
                    "delimiter", "What divides the cells of a text table.", "comma", "semicolon", "tab", "space")
            .optional("detected");
    private static final Parameter<String> DECIMAL = Parameter.oneOf(
                    "decimal", "The decimal mark of a text table.", "point", "comma")
            .optional("detected");
    private static final Parameter<String> ENCODING = Parameter.text("encoding", "The encoding of a text table.")
            .where(
                    "that names an encoding, such as UTF-8",
                    name -> name.matches("\\w[\\w.:+-]*") && !name.startsWith("_") && Charset.isSupported(name))
            .optional("detected");
    private static final Parameter<Integer> SKIP = Parameter.integer("skip-lines", "Lines to pass over at the top.")
            .where("of at least 0", count -> count >= 0)
            .optional("detected");

    static final List<Parameter<?>> ALL = List.of(DELIMITER, DECIMAL, ENCODING, SKIP);

    private TextKeys() {}

    /** Returns the formats with the options that this table gives. */
    public static Formats apply(ProblemTable data, Formats formats) {
        if (ALL.stream().noneMatch(key -> data.peek(key).isPresent())) {
            return formats;
        }
        ReadOptions options = ReadOptions.DEFAULT;
        options = data.peek(DELIMITER)
                .map(name -> ReadOptions.Delimiter.valueOf(name.toUpperCase(Locale.ROOT)))
                .map(options::withDelimiter)
                .orElse(options);
        options = data.peek(DECIMAL)
                .map(name -> ReadOptions.Decimal.valueOf(name.toUpperCase(Locale.ROOT)))
                .map(options::withDecimal)
                .orElse(options);
        options = data.peek(ENCODING)
                .map(Charset::forName)
                .map(options::withEncoding)
                .orElse(options);
        return formats.with(data.peek(SKIP).map(options::withSkipLines).orElse(options));
    }
}
