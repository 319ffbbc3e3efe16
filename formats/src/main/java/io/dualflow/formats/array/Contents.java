package io.dualflow.formats.array;

import io.dualflow.core.Axis;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayInfo;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The names in an open file, whichever reader opened it, and the rules for choosing among them. */
public final class Contents {
    private final ArrayFile source;
    private final Convention convention;
    private final Map<String, ArrayInfo> arrays = new LinkedHashMap<>();

    /** Finds the array that a convention, such as a scan's layout, makes the file's main one. */
    @FunctionalInterface
    public interface Convention {
        Optional<ArrayInfo> main(Contents contents);
    }

    Contents(ArrayFile source, Convention convention) {
        this.source = source;
        this.convention = convention;
        for (ArrayInfo info : source.arrays()) {
            arrays.put(info.name(), info);
        }
    }

    public List<ArrayInfo> all() {
        return List.copyOf(arrays.values());
    }

    public Optional<ArrayInfo> find(String name) {
        return Optional.ofNullable(arrays.get(name));
    }

    public Catalog.Notes notes(String name) {
        Catalog.Notes notes = source instanceof Catalog catalog ? catalog.notes(name) : null;
        return notes != null
                ? notes
                : new Catalog.Notes(
                        name,
                        "",
                        "",
                        () -> source.axes(name).stream().map(Axis::name).toList());
    }

    /** Returns the reason for each thing that may be an array but cannot be read. */
    public Map<String, String> unreadable() {
        return source instanceof Catalog catalog ? catalog.unreadable() : Map.of();
    }

    /** Returns the array that a user's name means. The empty name means the one sensible array. */
    public ArrayInfo resolve(String name) {
        if (name.isEmpty() && !arrays.containsKey(name)) {
            return convention.main(this).orElseGet(this::sensible);
        }
        for (String spelling : List.of(
                name, "/" + name, name.startsWith("/") ? name.substring(1).replace('/', '.') : name)) {
            ArrayInfo info = arrays.get(spelling);
            if (info != null) {
                return info;
            }
            String refusal = source instanceof Catalog catalog ? catalog.refusal(spelling) : null;
            if (refusal != null) {
                throw new InputException("#" + spelling + ": " + refusal);
            }
        }
        if (arrays.size() == 1 && arrays.containsKey("")) {
            throw new InputException("It holds one array, which has no name. Leave out #" + name + ".");
        }
        throw new InputException("It has no array named " + Guard.quote(name) + ". It holds " + describe(all()) + "."
                + Catalog.reasons(unreadable()));
    }

    /** Drops the names that only link to an earlier one. */
    public List<ArrayInfo> distinct(List<ArrayInfo> candidates) {
        Map<String, ArrayInfo> byOrigin = new LinkedHashMap<>();
        candidates.forEach(info -> byOrigin.putIfAbsent(notes(info.name()).origin(), info));
        return List.copyOf(byOrigin.values());
    }

    private ArrayInfo sensible() {
        List<ArrayInfo> all = distinct(all());
        List<ArrayInfo> several =
                all.stream().filter(info -> Layout.count(info.shape()) > 1).toList();
        List<ArrayInfo> candidates = several.isEmpty() ? all : several;
        if (candidates.isEmpty()) {
            throw new InputException("It holds no array of real numbers.");
        }
        if (candidates.size() == 1 && unreadable().isEmpty()) {
            return candidates.get(0);
        }
        throw new InputException("It holds more than one array. Add #NAME to the file's name to pick from "
                + describe(candidates) + "." + Catalog.reasons(unreadable()));
    }

    private static String describe(List<ArrayInfo> infos) {
        return Guard.list(infos.stream()
                .map(info -> "#" + info.name() + " (" + NumericArray.describe(info.shape()) + ")")
                .toList());
    }
}
