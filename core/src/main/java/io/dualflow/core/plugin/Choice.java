package io.dualflow.core.plugin;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A plugin's name with values for its parameters, as one table of a problem file gives them.
 *
 * @param name the provider's name
 * @param values the values, by parameter name
 */
public record Choice(String name, Map<String, Object> values) {

    public Choice {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    /** Returns the choice of this plugin with its defaults. */
    public static Choice of(String name) {
        return new Choice(name, Map.of());
    }

    /** Returns this choice with one more value. */
    public Choice with(String parameter, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(values);
        more.put(parameter, value);
        return new Choice(name, more);
    }
}
