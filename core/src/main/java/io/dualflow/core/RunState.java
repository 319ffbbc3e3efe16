package io.dualflow.core;

import io.dualflow.core.internal.state.StateTree;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The memory of one plugin in one run: {@linkplain Slot slots} and named arrays. A plugin that keeps everything here is
 * safe to share between runs, and can be checkpointed and resumed with no further code.
 */
public final class RunState {
    private final StateTree tree;

    /** Makes an empty state. */
    public RunState() {
        tree = new StateTree(this, RunState::new);
    }

    private RunState(StateTree tree) {
        this.tree = tree;
    }

    /** Returns the array of this name, which starts as zeros and keeps its contents from call to call. */
    public double[] array(String name, int length) {
        return tree.array(name, length);
    }

    /** Returns a work array, which is not saved: assume nothing of its contents. */
    public double[] scratch(String name, int length) {
        return tree.scratch(name, length);
    }

    /** Does as {@link #array} in single precision. It is saved as doubles. */
    public float[] singles(String name, int length) {
        return tree.singles(name, length);
    }

    /** Does as {@link #scratch} in single precision. It starts as zeros. */
    public float[] singleScratch(String name, int length) {
        return tree.singleScratch(name, length);
    }

    /** Removes a restored array and returns it, for a plugin that now keeps it in another form. */
    public Optional<double[]> take(String name) {
        return tree.take(name);
    }

    /** Returns the number of this name, or the initial value if none was set. A {@link Slot} says both just once. */
    public double get(String name, double initial) {
        double[] cell = tree.stored(name);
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
        double[] cell = tree.stored(slot.name);
        return cell == null ? Optional.empty() : Optional.of(slot.fromStored.apply(cell[0]));
    }

    /** Sets the value in a slot. */
    public <T> void set(Slot<T> slot, T value) {
        set(slot.name, slot.toStored.applyAsDouble(value));
    }

    /** Returns a separate state inside this one, to hand to a part. */
    public RunState child(String name) {
        return tree.child(name).front();
    }

    /** Returns a copy of everything but the work arrays. A child's entries are named {@code child/name}. */
    public Map<String, double[]> save() {
        Map<String, double[]> all = new TreeMap<>();
        tree.visit("", (name, values) -> all.put(name, values.clone()));
        return all;
    }

    /** Returns the state that {@link #save} gave these entries for. It takes their arrays over. */
    public static RunState restore(Map<String, double[]> entries) {
        RunState root = new RunState();
        entries.forEach(root.tree::restore);
        return root;
    }

    StateTree tree() {
        return tree;
    }
}
