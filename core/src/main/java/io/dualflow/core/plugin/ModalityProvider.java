package io.dualflow.core.plugin;

import io.dualflow.core.Input;
import io.dualflow.core.Measurement;
import io.dualflow.core.Settings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A field's knowledge: how its arrays become problems, and what its solutions mean. The app makes a command of its name,
 * with a flag for each parameter. In a problem file, those are keys of {@code [data]}.
 */
public non-sealed interface ModalityProvider extends Provider {
    /**
     * Looks at an input, and returns its items.
     *
     * @param settings tells what the user gave in the other tables
     */
    Measurement create(Arguments arguments, Input input, Settings settings);

    /** Returns how a file is to be read for it. */
    default Input.Form form() {
        return Input.Form.ARRAY;
    }

    /** Returns the keys of {@code [operator]} that its users need at hand. They get flags too. */
    default List<Parameter<?>> operatorParameters() {
        return List.of();
    }

    /** Returns the parameters that this input may not be solved without, for a dialog to ask first. By default they are the required ones. */
    default List<Parameter<?>> essentials(Input input) {
        return Stream.concat(operatorParameters().stream(), parameters().stream())
                .filter(parameter -> parameter.whenAbsent().isEmpty())
                .toList();
    }

    /** Returns the corrections that apply unless the user names others, in order. */
    default List<String> corrections() {
        return List.of();
    }

    /** Returns the parameter, if any, that only picks items. A change to it keeps what a stored problem derived. */
    default Optional<Parameter<?>> selector() {
        return Optional.empty();
    }

    /** Returns what a problem file calls it, as {@code kind} under {@code [data]}. */
    default String kind() {
        return name();
    }
}
