package io.dualflow.core;

/**
 * Something that the user gave cannot be used. The message is written for that user: it names the thing, its value,
 * what was needed, and the way out. The app prints it without a stack trace and exits with code 2.
 */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
