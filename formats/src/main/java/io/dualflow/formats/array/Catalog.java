package io.dualflow.formats.array;

import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayInfo;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The arrays that a built-in reader found in a file, and the reasons why it leaves others out. */
public final class Catalog implements ArrayFile {

    /** Lists a file's arrays. */
    @FunctionalInterface
    public interface Filler {
        void fill(Catalog catalog) throws IOException;
    }

    /**
     * What a file says about an array beside its shape.
     *
     * @param origin equal for names that link to the same array
     * @param units the units of its values, or empty
     * @param group the NeXus class of its group, or empty
     * @param labels gives the file's own label for each axis, or none
     */
    public record Notes(String origin, String units, String group, Supplier<List<String>> labels) {}

    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Map<String, Notes> notes = new HashMap<>();
    private final Map<String, String> refusals = new LinkedHashMap<>();
    private final Set<String> asides = new HashSet<>();
    private final Closeable resource;

    private Catalog(Closeable resource) {
        this.resource = resource;
    }

    public static Catalog of(Entry entry, Closeable resource) {
        Catalog catalog = new Catalog(resource);
        catalog.add(entry);
        return catalog;
    }

    /** Makes a catalog that owns an open resource, which is closed if the listing fails. */
    public static Catalog build(Closeable resource, Filler filler) throws IOException {
        Catalog catalog = new Catalog(resource);
        boolean filled = false;
        try {
            filler.fill(catalog);
            if (catalog.entries.isEmpty()) {
                throw new InputException("It holds no array of real numbers." + reasons(catalog.refusals));
            }
            filled = true;
            return catalog;
        } finally {
            if (!filled) {
                resource.close();
            }
        }
    }

    /** Words the first few refusals, each after a space. */
    public static String reasons(Map<String, String> refusals) {
        return refusals.entrySet().stream()
                .limit(5)
                .map(refusal -> " #" + refusal.getKey() + ": " + refusal.getValue())
                .collect(Collectors.joining());
    }

    public void add(Entry entry) {
        entries.put(entry.info().name(), entry);
    }

    public void add(Entry entry, Notes about) {
        add(entry);
        notes.put(entry.info().name(), about);
    }

    /** Records something that may be what the user is after, but cannot be read. */
    public void refuse(String name, Throwable cause) {
        refusals.put(name, Guard.explain(cause));
    }

    /** Records text, which never competes with an array for being the file's sensible one. */
    public void refuseText(String name) {
        setAside(name, "It holds text or dates, not numbers.");
    }

    /** Records something else that is not an array of numbers, and does not compete with one. */
    public void setAside(String name, String reason) {
        refusals.put(name, reason);
        asides.add(name);
    }

    @Nullable
    Notes notes(String name) {
        return notes.get(name);
    }

    /** Returns the reason for each thing that was left out, but for those set aside. */
    Map<String, String> unreadable() {
        Map<String, String> rest = new LinkedHashMap<>(refusals);
        rest.keySet().removeAll(asides);
        return rest;
    }

    @Nullable
    String refusal(String name) {
        return refusals.get(name);
    }

    @Override
    public List<ArrayInfo> arrays() {
        List<ArrayInfo> arrays = new ArrayList<>();
        for (Entry entry : entries.values()) {
            arrays.add(entry.info());
        }
        return arrays;
    }

    @Override
    public NumericArray read(String name) throws IOException {
        return entry(name).read();
    }

    @Override
    public DenseArray readSlice(String name, int axis, int index) throws IOException {
        return entry(name).slice(axis, index);
    }

    @Override
    public List<Axis> axes(String name) {
        try {
            return entry(name).axes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Entry entry(String name) {
        Entry entry = entries.get(name);
        if (entry == null) {
            throw new InputException("It has no array named " + Guard.quote(name) + ".");
        }
        return entry;
    }

    @Override
    public void close() throws IOException {
        resource.close();
    }
}
