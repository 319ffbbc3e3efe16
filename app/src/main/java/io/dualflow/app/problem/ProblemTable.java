package io.dualflow.app.problem;

import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Section;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.Formats;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Supplier;

/** One table of a problem as it is written: each value with its place, and the files that the values name. */
public final class ProblemTable {
    private final Map<String, Written> entries = new LinkedHashMap<>();
    private final Map<String, List<ArrayLocation>> locations = new HashMap<>();
    private final Map<String, List<NumericArray>> loaded = new TreeMap<>();
    private String place = "";

    /**
     * One value.
     *
     * @param place where it was written, as the start of a message
     * @param base the folder that a path in it starts from
     * @param derived whether DualFlow filled it in
     */
    record Written(Object value, String place, Path base, boolean derived) {}

    /** Sets a value that the user gave. */
    void put(String key, Object value, String from, Path base) {
        entries.put(key, new Written(value, from.isEmpty() ? "" : from + ": ", base, false));
    }

    /** Adds a value that DualFlow found, or marks one that is there as found. */
    void derive(String key, Object value) {
        entries.merge(
                key,
                new Written(value, "", Path.of(""), true),
                (old, fresh) -> TomlText.value(old.value()).equals(TomlText.value(value))
                        ? new Written(old.value(), old.place(), old.base(), true)
                        : old);
    }

    void writtenAt(String where) {
        place = where + ": ";
    }

    void removeIf(BiPredicate<String, Written> unwanted) {
        entries.entrySet().removeIf(entry -> unwanted.test(entry.getKey(), entry.getValue()));
    }

    boolean has(String key) {
        return entries.containsKey(key);
    }

    /** Returns whether the user chose this key's value. */
    public boolean isChosen(String key) {
        return has(key) && !entry(key).derived();
    }

    /** Returns whether the problem has this table. */
    public boolean isGiven() {
        return !entries.isEmpty() || !place.isEmpty();
    }

    private Written entry(String key) {
        return Objects.requireNonNull(entries.get(key), key);
    }

    /** Returns one value that names no file. */
    public <T> Optional<T> peek(Parameter<T> parameter) {
        return Optional.ofNullable(entries.get(parameter.name()))
                .map(entry -> at(parameter.name(), () -> parameter.read(entry.value())));
    }

    /** Runs an action, and starts the message of any complaint with the place of this key. */
    public <T> T at(String key, Supplier<T> action) {
        try {
            return action.get();
        } catch (InputException e) {
            throw new InputException(entry(key).place() + e.getMessage(), e);
        }
    }

    /** Returns where a key's file is. */
    public ArrayLocation location(String key) {
        return locate(key, List.of(entry(key).value())).get(0);
    }

    private List<ArrayLocation> locate(String key, List<?> names) {
        List<ArrayLocation> all = names.stream()
                .map(name -> ArrayLocation.parse(name.toString(), entry(key).base()))
                .map(given -> new ArrayLocation(given.file().toAbsolutePath().normalize(), given.name()))
                .toList();
        locations.put(key, all);
        return all;
    }

    /** Hands the values to the solver, which has a file loaded once it knows that a parameter takes one. */
    void copyTo(Section section, Formats formats, BiPredicate<String, Written> wanted) {
        section.writtenAt(place);
        Map<String, Written> some = new LinkedHashMap<>(entries);
        some.entrySet().removeIf(entry -> !wanted.test(entry.getKey(), entry.getValue()));
        some.forEach((key, entry) -> section.set(key, new Section.Entry() {
            @Override
            public Object read(Parameter<?> parameter) {
                List<?> names =
                        entry.value() instanceof List<?> list && !list.isEmpty() ? list : List.of(entry.value());
                return names.stream().allMatch(parameter::namesFile)
                        ? oneOrAll(loaded.computeIfAbsent(
                                key,
                                absent -> locate(key, names).stream()
                                        .map(formats::read)
                                        .toList()))
                        : entry.value();
            }

            @Override
            public String place() {
                return entry.place();
            }
        }));
    }

    private static Object oneOrAll(List<?> list) {
        return list.size() == 1 ? list.get(0) : list;
    }

    /** Returns some of the values by name, with the type first. A file that was read is an {@link ArrayLocation}. */
    Map<String, Object> values(BiPredicate<String, Written> wanted) {
        Map<String, Object> sorted = new TreeMap<>();
        entries.forEach((key, entry) -> {
            if (wanted.test(key, entry)) {
                sorted.put(key, locations.containsKey(key) ? oneOrAll(locations.get(key)) : entry.value());
            }
        });
        Map<String, Object> ordered = new LinkedHashMap<>();
        ordered.computeIfAbsent("type", sorted::get);
        ordered.putAll(sorted);
        return ordered;
    }

    boolean namesFiles(String key) {
        return locations.containsKey(key);
    }

    Collection<NumericArray> loaded() {
        return loaded.values().stream().flatMap(List::stream).toList();
    }

    Collection<ArrayLocation> locations() {
        return locations.values().stream().flatMap(List::stream).toList();
    }
}
