package io.dualflow.core;

/** A plugin broke its contract or could not be loaded. The message names it; the app exits with code 1. */
public class PluginException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public PluginException(String message) {
        super(message);
    }

    public PluginException(String message, Throwable cause) {
        super(message, cause);
    }
}
