package io.dualflow.core.plugin;

import io.dualflow.core.InputException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Checked values for a list of declared parameters. It also records what was derived, so a run can be repeated. */
public final class Arguments {
    private final String owner;
    private final Map<String, Object> values = new LinkedHashMap<>();

    private Arguments(String owner) {
        this.owner = owner;
    }

    /**
     * Checks values against a provider's parameters.
     *
     * @throws InputException for an unknown key, a missing one, or a value out of range
     */
    public static Arguments of(Provider provider, Map<String, ?> given) {
        return of(provider.name(), provider.parameters(), given);
    }

    /** Checks values against parameters; messages call their owner by this name. */
    public static Arguments of(String owner, List<Parameter<?>> parameters, Map<String, ?> given) {
        Arguments arguments = new Arguments(owner);
        given.forEach((key, value) -> {
            Parameter<?> parameter = parameter(owner, parameters, key);
            try {
                parameter.read(value);
            } catch (InputException e) {
                throw new InputException(owner + ": " + e.getMessage(), e);
            }
        });
        for (Parameter<?> parameter : parameters) {
            Object value = given.get(parameter.name());
            if (value != null) {
                arguments.values.put(parameter.name(), value);
            } else if (parameter.whenAbsent().isEmpty()) {
                throw arguments.missing(parameter);
            } else {
                parameter.fallback().ifPresent(fallback -> arguments.values.put(parameter.name(), fallback));
            }
        }
        return arguments;
    }

    /**
     * Returns the parameter of this name.
     *
     * @throws InputException naming the nearest known key, if there is none
     */
    public static Parameter<?> parameter(String owner, List<Parameter<?>> parameters, String key) {
        return parameters.stream()
                .filter(parameter -> parameter.name().equals(key))
                .findFirst()
                .orElseThrow(() -> unknown(owner, parameters, key));
    }

    private static InputException unknown(String owner, List<Parameter<?>> parameters, String key) {
        List<String> known = parameters.stream().map(Parameter::name).toList();
        return new InputException(owner + " has no key '" + key + "'. " + Spelling.advice(key, known));
    }

    /** Returns the value given, or the default. */
    public <T> T get(Parameter<T> parameter) {
        return find(parameter).orElseThrow(() -> missing(parameter));
    }

    /** Returns the value of an optional parameter. */
    public <T> Optional<T> find(Parameter<T> parameter) {
        return Optional.ofNullable(values.get(parameter.name())).map(parameter::read);
    }

    /** Returns the value given, or else derives one and records it among the {@link #values}. */
    public <T> T getOrDerive(Parameter<T> parameter, Supplier<T> derivation) {
        if (!values.containsKey(parameter.name())) {
            values.put(parameter.name(), derivation.get());
        }
        return get(parameter);
    }

    /** Returns the values given, the defaults, and what has been derived. */
    public Map<String, Object> values() {
        return Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    private InputException missing(Parameter<?> parameter) {
        return new InputException(
                owner + " needs " + parameter.name() + ", " + parameter.type() + ": " + parameter.help());
    }
}
