package io.dualflow.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What there is to tell the user beside the solution.
 *
 * @param warnings sentences on what to know before trusting it
 * @param details what was found, such as a center: numbers, texts, and lists and maps of those
 */
public record Findings(List<String> warnings, Map<String, Object> details) {
    /** Nothing to tell. */
    public static final Findings NONE = new Findings(List.of(), Map.of());

    public Findings {
        warnings = List.copyOf(warnings);
        details = Collections.unmodifiableMap(new LinkedHashMap<>(details));
    }

    /** Returns these findings with one more warning. */
    public Findings withWarning(String warning) {
        return and(new Findings(List.of(warning), Map.of()));
    }

    /** Returns these findings with one more detail. */
    public Findings withDetail(String name, Object value) {
        return and(new Findings(List.of(), Map.of(name, value)));
    }

    /** Returns these findings followed by others. */
    public Findings and(Findings others) {
        Map<String, Object> all = new LinkedHashMap<>(details);
        all.putAll(others.details);
        return new Findings(
                Stream.concat(warnings.stream(), others.warnings.stream()).toList(), all);
    }
}
