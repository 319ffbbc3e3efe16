package io.dualflow.core;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/**
 * The memory of one plugin in one run: {@linkplain Slot slots} and named arrays. A plugin that keeps everything here is safe to share
 * between runs, and can be checkpointed and resumed with no further code.
 */
public final class RunState {
    private final Map<String, double[]> saved = new HashMap<>();
    private final Map<String, double[]> scratch = new HashMap<>();
    private final Map<String, float[]> singles = new HashMap<>();
    private final Map<String, float[]> singleScratch = new HashMap<>();
    private final Map<String, RunState> children = new HashMap<>();

    /** Makes an empty state. */
    public RunState() {}

    /** Returns the array of this name, which starts as zeros and keeps its contents from call to call. */
    public double[] array(String name, int length) {
        return lookUp(saved, name, length, double[]::new);
    }

    /** Returns a work array, which is not saved: assume nothing of its contents. */
    public double[] scratch(String name, int length) {
        return lookUp(scratch, name, length, double[]::new);
    }

    /** Does as {@link #array} in single precision. It is saved as doubles. */
    public float[] singles(String name, int length) {
        float[] values = lookUp(singles, name, length, float[]::new);
        if (saved.containsKey(name)) {
            double[] restored = array(name, length);
            for (int i = 0; i < length; i++) {
                values[i] = (float) restored[i];
            }
            saved.remove(name);
        }
        return values;
    }

    /** Does as {@link #scratch} in single precision. It starts as zeros. */
    public float[] singleScratch(String name, int length) {
        return lookUp(singleScratch, name, length, float[]::new);
    }

    /** Removes a restored array and returns it, for a plugin that now keeps it in another form. */
    public Optional<double[]> take(String name) {
        return Optional.ofNullable(saved.remove(name));
    }

    /** Returns the number of this name, or the initial value if none was set. A {@link Slot} says both just once. */
    public double get(String name, double initial) {
        double[] cell = saved.get(name);
        return cell == null ? initial : cell[0];
    }

    /** Sets the number of this name. */
    public void set(String name, double value) {
        array(name, 1)[0] = value;
    }

    /** Returns the value in a slot. */
    public <T> T get(Slot<T> slot) {
        return find(slot).orElse(slot.initial);
    }

    /** Returns the value in a slot, or nothing if none was set. */
    public <T> Optional<T> find(Slot<T> slot) {
        double[] cell = saved.get(slot.name);
        return cell == null ? Optional.empty() : Optional.of(slot.fromStored.apply(cell[0]));
    }

    /** Sets the value in a slot. */
    public <T> void set(Slot<T> slot, T value) {
        set(slot.name, slot.toStored.applyAsDouble(value));
    }

    /** Returns a separate state inside this one, to hand to a part. */
    public RunState child(String name) {
        return children.computeIfAbsent(name, key -> {
            checkName(key);
            return new RunState();
        });
    }

    /** Returns a copy of everything but the work arrays. A child's entries are named {@code child/name}. */
    public Map<String, double[]> save() {
        Map<String, double[]> all = new TreeMap<>();
        visit("", (name, values) -> all.put(name, values.clone()));
        return all;
    }

    void visit(String prefix, BiConsumer<String, double[]> visitor) {
        saved.forEach((name, values) -> visitor.accept(prefix + name, values));
        singles.forEach((name, values) -> {
            double[] wide = new double[values.length];
            Arrays.setAll(wide, i -> values[i]);
            visitor.accept(prefix + name, wide);
        });
        children.forEach((name, child) -> child.visit(prefix + name + "/", visitor));
    }

    /** Returns the state that {@link #save} gave these entries for. It takes their arrays over. */
    public static RunState restore(Map<String, double[]> entries) {
        RunState root = new RunState();
        entries.forEach((path, values) -> {
            String[] names = path.split("/", -1);
            RunState state = root;
            for (int i = 0; i < names.length - 1; i++) {
                state = state.child(names[i]);
            }
            state.saved.put(names[names.length - 1], values);
        });
        return root;
    }

    /** Forgets everything, in its children too, which stay valid. */
    void clear() {
        saved.clear();
        scratch.clear();
        singles.clear();
        singleScratch.clear();
        children.values().forEach(RunState::clear);
    }

    double[] existing(String name) {
        return Objects.requireNonNull(saved.get(name), name);
    }

    /** Returns the array of this name, lengthened if needed. */
    double[] atLeast(String name, int length) {
        double[] values = saved.get(name);
        if (values == null || values.length < length) {
            values = values == null ? new double[length] : Arrays.copyOf(values, 2 * length);
            saved.put(name, values);
        }
        return values;
    }

    /** Takes over the other's contents, and shares its work arrays, since the two are never in use at once. */
    void mirror(RunState other) {
        saved.keySet().retainAll(other.saved.keySet());
        singles.keySet().retainAll(other.singles.keySet());
        children.keySet().retainAll(other.children.keySet());
        other.saved.forEach(
                (name, values) -> System.arraycopy(values, 0, array(name, values.length), 0, values.length));
        scratch.putAll(other.scratch);
        other.singles.forEach(
                (name, values) -> System.arraycopy(values, 0, singles(name, values.length), 0, values.length));
        singleScratch.putAll(other.singleScratch);
        other.children.forEach((name, state) -> child(name).mirror(state));
    }

    private static <T> T lookUp(Map<String, T> arrays, String name, int length, IntFunction<T> maker) {
        T values = arrays.get(name);
        if (values == null) {
            checkName(name);
            values = maker.apply(length);
            arrays.put(name, values);
        } else if (Array.getLength(values) != length) {
            throw new IllegalStateException(
                    "The run's array '" + name + "' has " + Array.getLength(values) + " values, not " + length + ".");
        }
        return values;
    }

    private static void checkName(String name) {
        if (name.contains("/")) {
            throw new IllegalArgumentException("The name '" + name + "' holds a slash. Use child() to nest.");
        }
    }
}
