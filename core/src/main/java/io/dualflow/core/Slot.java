package io.dualflow.core;

import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * One value that a part keeps in its {@link RunState}: its name, its type and what it starts as. Declare each as a
 * constant, as a parameter is. The name is what a checkpoint stores, so keep it from release to release.
 *
 * <pre>{@code
 * private static final Slot<Double> LEAST = Slot.real("least", Double.POSITIVE_INFINITY);
 *
 * state.set(LEAST, Math.min(score, state.get(LEAST)));
 * }</pre>
 *
 * @param <T> the type of the value
 */
public final class Slot<T> {
    final String name;
    final T initial;
    final DoubleFunction<T> fromStored;
    final ToDoubleFunction<T> toStored;

    private Slot(String name, T initial, DoubleFunction<T> fromStored, ToDoubleFunction<T> toStored) {
        this.name = name;
        this.initial = initial;
        this.fromStored = fromStored;
        this.toStored = toStored;
    }

    /** Declares a number. */
    public static Slot<Double> real(String name, double initial) {
        return new Slot<>(name, initial, stored -> stored, value -> value);
    }

    /** Declares a count, which starts at 0. */
    public static Slot<Long> count(String name) {
        return new Slot<>(name, 0L, stored -> (long) stored, Long::doubleValue);
    }

    /** Declares a switch, which starts off. */
    public static Slot<Boolean> flag(String name) {
        return new Slot<>(name, false, stored -> stored != 0, on -> on ? 1 : 0);
    }
}
