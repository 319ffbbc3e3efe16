package io.dualflow.core;

/**
 * What is known of one axis of an array.
 *
 * @param name in lower case: {@code x}, {@code y}, {@code z}, {@code channel}, {@code time}, {@code angle}, or the
 *     file's own; empty if unknown
 * @param spacing the distance from one index to the next; NaN if unknown
 * @param unit the spacing's unit as the file spells it; empty if unknown
 */
public record Axis(String name, double spacing, String unit) {
    /** Returns an axis whose spacing is unknown. */
    public static Axis named(String name) {
        return new Axis(name, Double.NaN, "");
    }
}
