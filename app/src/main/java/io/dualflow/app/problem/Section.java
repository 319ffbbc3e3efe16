package io.dualflow.app.problem;

import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.Provider;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.Formats;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** One table of a problem. It remembers where each value came from, and what was derived for it. */
public final class Section {
    private static final String TYPE = "type";

    private final String name;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Map<String, Object> suggestions = new LinkedHashMap<>();
    private final Map<String, Object> replacements = new HashMap<>();
    private final Map<String, Object> resolved = new TreeMap<>();
    private final Map<String, NumericArray> loaded = new TreeMap<>();
    private final List<Path> files = new ArrayList<>();
    private String origin = "";

    /** A value, its origin as the start of a message, and the folder that a path in it starts from. */
    private record Entry(Object value, String origin, Path base) {}

    Section(String name) {
        this.name = name;
    }

    /** Sets a value that the user gave. */
    public void put(String key, Object value, String from, Path base) {
        entries.put(key, new Entry(value, from.isEmpty() ? "" : from + ": ", base));
    }

    void declaredAt(String place) {
        origin = place + ": ";
    }

    /** Offers a default. The first offer counts, and one that the chosen plugin does not know is dropped. */
    public void suggest(String key, Object value) {
        suggestions.putIfAbsent(key, value);
    }

    /** Offers a plugin, with values that apply only if that plugin is the one chosen. */
    public void suggest(Choice choice) {
        suggest(TYPE, choice.name());
        if (type().orElseThrow().equals(choice.name())) {
            choice.values().forEach(this::suggest);
        }
    }

    /** Passes this value to the plugin in place of the user's, which stays the one on record. */
    public void replace(String key, Object value) {
        replacements.put(key, value);
    }

    void clear() {
        entries.clear();
    }

    /** Drops a value that came from the file, and not from a flag. */
    void forgetRecorded(String key) {
        entries.computeIfPresent(key, (same, entry) -> entry.origin().startsWith("--") ? entry : null);
    }

    /** Drops a value. */
    public void remove(String key) {
        entries.remove(key);
    }

    /** Returns whether the user gave this key. */
    public boolean has(String key) {
        return entries.containsKey(key);
    }

    /** Returns whether the user gave this table. */
    public boolean isGiven() {
        return !entries.isEmpty() || !origin.isEmpty();
    }

    /** Returns the plugin's name. */
    public Optional<String> type() {
        return peek(Parameter.text(TYPE, ""));
    }

    /** Returns one value that names no file, before the table as a whole is checked. */
    public <T> Optional<T> peek(Parameter<T> parameter) {
        Entry entry = entries.get(parameter.name());
        return entry == null
                ? Optional.ofNullable(suggestions.get(parameter.name())).map(parameter::read)
                : Optional.of(at(parameter.name(), () -> parameter.read(entry.value())));
    }

    /** Returns one value, loading it if it names a file. */
    public <T> Optional<T> peek(Parameter<T> parameter, Formats formats) {
        return has(parameter.name())
                ? Optional.of(at(parameter.name(), () -> parameter.read(load(parameter, formats))))
                : peek(parameter);
    }

    /** Returns where a key's file is, for a source that reads it in its own way. */
    public ArrayLocation location(String key) {
        Entry entry = Objects.requireNonNull(entries.get(key), key);
        ArrayLocation given = at(key, () -> ArrayLocation.parse(entry.value().toString(), entry.base()));
        ArrayLocation location = new ArrayLocation(given.file().toAbsolutePath().normalize(), given.name());
        resolved.put(key, location);
        files.add(location.file());
        return location;
    }

    /** Returns the provider that this table chooses. */
    public <P extends Provider> P provider(Plugins plugins, Class<P> kind) {
        String type = type().orElseThrow(() ->
                new InputException(origin + "The problem needs [" + name + "] with a type," + " one of "
                        + plugins.all(kind).stream().map(Provider::name).collect(Collectors.joining(", ")) + "."));
        return at(TYPE, () -> plugins.get(kind, type));
    }

    /** Checks the table against a provider's parameters, and loads the files that it names. */
    public Arguments arguments(Provider provider, Formats formats) {
        resolved.put(TYPE, provider.name());
        return arguments(provider.name(), provider.parameters(), formats);
    }

    /** Checks a table that chooses no plugin. */
    public Arguments arguments(List<Parameter<?>> parameters, Formats formats) {
        return arguments("[" + name + "]", parameters, formats);
    }

    private Arguments arguments(String owner, List<Parameter<?>> parameters, Formats formats) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (String key : entries.keySet()) {
            if (!key.equals(TYPE) || !resolved.containsKey(TYPE)) {
                values.put(key, at(key, () -> {
                    Parameter<?> parameter = Arguments.parameter(owner, parameters, key);
                    Object value = load(parameter, formats);
                    parameter.read(value);
                    return value;
                }));
            }
        }
        for (Parameter<?> parameter : parameters) {
            values.computeIfAbsent(parameter.name(), suggestions::get);
            values.compute(parameter.name(), replacements::getOrDefault);
        }
        Arguments arguments = at("", () -> Arguments.of(owner, parameters, values));
        record(arguments.values());
        return arguments;
    }

    private Object load(Parameter<?> parameter, Formats formats) {
        String key = parameter.name();
        Object value = Objects.requireNonNull(entries.get(key)).value();
        if (parameter.namesFile(value)) {
            return loaded.computeIfAbsent(key, absent -> formats.read(location(key)));
        }
        resolved.putIfAbsent(key, value);
        return value;
    }

    /** Puts defaults and derived values on record. */
    public void record(Map<String, Object> values) {
        values.forEach((key, value) -> {
            if (!replacements.containsKey(key)) {
                resolved.putIfAbsent(key, value);
            }
        });
    }

    /** Runs an action, and starts the message of any complaint with the place where this key, or the table, was given. */
    public <T> T at(String key, Supplier<T> action) {
        try {
            return action.get();
        } catch (InputException e) {
            Entry entry = entries.get(key);
            String place = entry == null ? origin : entry.origin();
            String message = String.valueOf(e.getMessage());
            throw message.startsWith(place) ? e : new InputException(place + message, e);
        }
    }

    /** Returns the values on record, with the type first. A file is an {@link ArrayLocation}. */
    Map<String, Object> resolved() {
        Map<String, Object> ordered = new LinkedHashMap<>();
        ordered.computeIfAbsent(TYPE, resolved::get);
        ordered.putAll(resolved);
        return ordered;
    }

    Collection<NumericArray> loaded() {
        return loaded.values();
    }

    List<Path> files() {
        return files;
    }
}
