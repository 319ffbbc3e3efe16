package io.dualflow.core.internal.state;

import io.dualflow.core.RunState;
import io.dualflow.core.Slot;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What stands behind a {@link RunState}: named arrays, and a child for each part of a run. The solver can also clear,
 * copy and list a tree, which a plugin cannot.
 */
public final class StateTree {
    private final Map<String, double[]> saved = new HashMap<>();
    private final Map<String, double[]> scratch = new HashMap<>();
    private final Map<String, float[]> singles = new HashMap<>();
    private final Map<String, float[]> singleScratch = new HashMap<>();
    private final Map<String, StateTree> children = new HashMap<>();
    private final Function<StateTree, RunState> fronts;
    private final RunState front;

    /** Makes the root behind a front. The function makes the front of each child. */
    public StateTree(RunState front, Function<StateTree, RunState> fronts) {
        this.fronts = fronts;
        this.front = front;
    }

    private StateTree(Function<StateTree, RunState> fronts) {
        this.fronts = fronts;
        front = fronts.apply(this);
    }

    /** Returns this tree as plugins see it. */
    public RunState front() {
        return front;
    }

    /** Returns an empty tree that is no part of this one, and so is not saved with it. */
    public StateTree newRoot() {
        return new StateTree(fronts);
    }

    public StateTree child(String name) {
        return children.computeIfAbsent(name, key -> {
            checkName(key);
            return newRoot();
        });
    }

    /** Takes a child out of this tree, and returns it. */
    public StateTree detach(String name) {
        return Objects.requireNonNullElseGet(children.remove(name), this::newRoot);
    }

    public <T> T get(Slot<T> slot) {
        return front.get(slot);
    }

    public <T> Optional<T> find(Slot<T> slot) {
        return front.find(slot);
    }

    public <T> void set(Slot<T> slot, T value) {
        front.set(slot, value);
    }

    public double[] array(String name, int length) {
        return lookUp(saved, name, length, double[]::new);
    }

    public double[] scratch(String name, int length) {
        return lookUp(scratch, name, length, double[]::new);
    }

    /** Returns an array in single precision. One that was restored as doubles is converted now. */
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

    public float[] singleScratch(String name, int length) {
        return lookUp(singleScratch, name, length, float[]::new);
    }

    /** Returns the array of this name, whatever its length, or null if there is none. */
    public double @Nullable [] stored(String name) {
        return saved.get(name);
    }

    /** Returns the array of this name, which must be there. */
    public double[] existing(String name) {
        return Objects.requireNonNull(saved.get(name), name);
    }

    public Optional<double[]> take(String name) {
        return Optional.ofNullable(saved.remove(name));
    }

    /** Returns the array of this name, lengthened if needed. */
    public double[] atLeast(String name, int length) {
        double[] values = saved.get(name);
        if (values == null || values.length < length) {
            values = values == null ? new double[length] : Arrays.copyOf(values, 2 * length);
            saved.put(name, values);
        }
        return values;
    }

    /** Shows all arrays but the work arrays, each under its path. */
    public void visit(String prefix, BiConsumer<String, double[]> visitor) {
        saved.forEach((name, values) -> visitor.accept(prefix + name, values));
        singles.forEach((name, values) -> {
            double[] wide = new double[values.length];
            Arrays.setAll(wide, i -> values[i]);
            visitor.accept(prefix + name, wide);
        });
        children.forEach((name, child) -> child.visit(prefix + name + "/", visitor));
    }

    /** Takes over an array that {@link #visit} showed under this path. */
    public void restore(String path, double[] values) {
        int slash = path.indexOf('/');
        if (slash < 0) {
            saved.put(path, values);
        } else {
            child(path.substring(0, slash)).restore(path.substring(slash + 1), values);
        }
    }

    /** Forgets everything, in its children too, which stay valid. */
    public void clear() {
        saved.clear();
        scratch.clear();
        singles.clear();
        singleScratch.clear();
        children.values().forEach(StateTree::clear);
    }

    /**
     * Copies the other's contents into this tree, and shares its work arrays, since the two are never in use at once.
     */
    public void mirror(StateTree other) {
        saved.entrySet().removeIf(entry -> {
            double[] source = other.saved.get(entry.getKey());
            return source == null || source.length != entry.getValue().length;
        });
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
