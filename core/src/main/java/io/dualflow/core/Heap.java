package io.dualflow.core;

import java.util.Locale;

/** Checks a size before it is allocated, so that the user reads how much is needed in place of a crash. */
public final class Heap {
    /** The longest array that every JVM can make. */
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    private static final double MEGABYTE = 1 << 20;

    private Heap() {}

    /**
     * Returns the number of doubles in an array of this shape.
     *
     * @param what the start of the message, such as {@code "The array y in set.npz"}
     * @throws InputException if no Java array is that long, or the heap could never hold it
     */
    public static int arrayLength(String what, long... shape) {
        double count = 1;
        for (long length : shape) {
            if (length < 0) {
                throw new InputException(what + " has an axis of length " + length + ".");
            }
            count *= length;
        }
        if (count > LONGEST_ARRAY) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s has %.3g values, but one array holds at most %d. Use a part of it, or a coarser grid.",
                    what,
                    count,
                    LONGEST_ARRAY));
        }
        require(what, count * Double.BYTES);
        return (int) count;
    }

    /**
     * Checks that the heap is large enough for this number of bytes.
     *
     * @throws InputException with the size needed and the option that gives it
     */
    public static void require(String what, double bytes) {
        long heap = Runtime.getRuntime().maxMemory();
        // A collector cannot hand out its last tenth.
        if (bytes > 0.9 * heap) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s needs %.0f MB, but the Java heap is %.0f MB. Give it more with JAVA_OPTS=-Xmx%.0fg.",
                    what,
                    bytes / MEGABYTE,
                    heap / MEGABYTE,
                    Math.ceil(2 * bytes / MEGABYTE / 1024)));
        }
    }
}
