package io.dualflow.testkit.check;

import java.util.Locale;

/**
 * One promise of an SPI.
 *
 * @param name the promise, in a few words
 * @param body throws an {@link AssertionError} that says what to fix, if the promise is broken
 */
public record Check(String name, Runnable body) {

    @SuppressWarnings("AnnotateFormatMethod")
    static void require(boolean holds, String format, Object... values) {
        if (!holds) {
            throw new AssertionError(String.format(Locale.ROOT, format, values));
        }
    }

    static Check failing(String name, String message, Throwable cause) {
        return new Check(name, () -> {
            throw new AssertionError(message, cause);
        });
    }

    /** Returns a check that stands for those that could not be made. */
    public static Check skipped(String name, String reason) {
        return new Check(name, () -> {
            throw new Skipped(reason);
        });
    }

    /** What a check throws that has neither passed nor failed. */
    public static final class Skipped extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Skipped(String reason) {
            super(reason);
        }
    }

    Check on(String subject) {
        return new Check(name + " (" + subject + ")", body);
    }
}
