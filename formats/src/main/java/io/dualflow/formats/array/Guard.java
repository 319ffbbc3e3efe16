package io.dualflow.formats.array;

import io.dualflow.core.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.stream.Collectors;

/** Turns whatever reading a file throws, in our code or a library's, into a message that names the file. */
public final class Guard {

    /** Something that reads. */
    @FunctionalInterface
    public interface Action<T> {
        T run() throws IOException;
    }

    private Guard() {}

    public static <T> T reading(Path file, Action<T> action) {
        try {
            return action.run();
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // A library allocates and recurses as the file tells it to, so these two errors are about the input.
            throw new InputException(file + ": " + explain(e), e);
        }
    }

    /** Returns the cause and the way out, as sentences. */
    public static String explain(Throwable failure) {
        Throwable cause = failure;
        while (!(cause instanceof InputException) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof InputException) {
            return String.valueOf(cause.getMessage());
        }
        if (cause instanceof NoSuchFileException) {
            return "There is no such file. Check the name and the folder.";
        }
        if (cause instanceof AccessDeniedException) {
            return "Permission to read it is denied. Change its permissions, or use a copy.";
        }
        if (cause instanceof FileSystemException system) {
            return "It cannot be opened (" + system.getReason() + "). Check the name and the folder.";
        }
        if (cause instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return "Reading it needs more than is free of the Java heap of " + megabytes + " MB. Unless the file is"
                    + " damaged, give it more with JAVA_OPTS=-Xmx" + (megabytes / 512 + 1) + "g.";
        }
        if (cause instanceof StackOverflowError) {
            return "Its parts are nested too deeply, or in a circle. Save the array in a file of its own.";
        }
        if (cause instanceof EOFException || cause instanceof BufferUnderflowException) {
            return "It ends too early, so it is truncated or damaged. Copy or export it again.";
        }
        String detail = cause.getMessage() == null ? cause.getClass().getSimpleName() : cause.getMessage();
        return "It is truncated or damaged, or uses a feature that cannot be read (" + detail
                + "). Copy or export it again.";
    }

    /** Returns the refusal of a file that contradicts itself. */
    public static InputException damaged(String cause) {
        return new InputException(cause + ", so the file is truncated or damaged. Copy or export it again.");
    }

    /** Returns the refusal of complex numbers. */
    public static InputException complex() {
        return new InputException("It holds complex numbers, but only real ones can be used."
                + " Save the real part, the magnitude, or both parts as separate columns.");
    }

    /** Quotes text from a file, short and without control characters. */
    public static String quote(String text) {
        String start = text.length() > 60 ? text.substring(0, 57) + "..." : text;
        return '"' + start.replaceAll("\\p{Cc}", " ") + '"';
    }

    /** Joins the first few of what may be thousands of names. */
    public static String list(Collection<String> names) {
        int most = 30;
        String shown = names.stream().limit(most).collect(Collectors.joining(", "));
        return names.size() > most ? shown + " and " + (names.size() - most) + " more" : shown;
    }
}
