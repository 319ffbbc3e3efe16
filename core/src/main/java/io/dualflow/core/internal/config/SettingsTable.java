package io.dualflow.core.internal.config;

import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.PluginException;
import io.dualflow.core.Section;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.core.plugin.Provider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What stands behind a {@link Section}, and the one place where a key gets its value. The user comes first, then the
 * winning candidate, the modality, the operator's hint, and last the plugin's own default. Each value remembers which
 * of them it came from.
 */
public final class SettingsTable {
    private static final Parameter<String> TYPE = Parameter.text("type", "The plugin.");

    private final String name;
    private final Map<String, Object> given = new LinkedHashMap<>();
    private final List<Offer> offers = new ArrayList<>();
    private final List<Candidate> candidates = new ArrayList<>();
    private final Map<String, Object> imposed = new HashMap<>();
    private final List<Parameter<?>> declared = new ArrayList<>();
    private final List<Parameter<?>> tolerated = new ArrayList<>();
    private final Map<String, Offer> filledIn = new LinkedHashMap<>();
    private final boolean complete;
    private String place = "";
    private boolean checked;
    /** Who offers a value that the user did not give. The first of them to do so wins. */
    public enum Origin {
        CANDIDATE("it belongs to the candidate that was chosen"),
        MODALITY("the modality suggests it"),
        OPERATOR("the operator suggests it"),
        DATA("it suits what is known of the noise"),
        DEFAULT("it is the default"),
        DERIVED("it was derived");

        private final String reason;

        Origin(String reason) {
            this.reason = reason;
        }
    }

    /** An offer that names a plugin holds only if that plugin is chosen. */
    private record Offer(
            String key,
            Object value,
            Origin origin,
            @Nullable String plugin) {
        /** Arrays and functions follow from the data, so they are no part of a stored problem. */
        boolean isPlain() {
            return value instanceof Number
                    || value instanceof String
                    || value instanceof Boolean
                    || value instanceof List;
        }
    }

    public SettingsTable(String name, boolean complete) {
        this.name = name;
        this.complete = complete;
    }

    public void set(String key, Object value) {
        given.put(key, value);
    }

    /** Chooses a plugin as the user, in place of all that was set before. */
    public void set(Choice choice) {
        given.clear();
        given.put(TYPE.name(), choice.name());
        given.putAll(choice.values());
    }

    /** Forgets all that the user set. */
    public void clear() {
        given.clear();
    }

    public void writtenAt(String start) {
        place = start;
    }

    public boolean has(String key) {
        return given.containsKey(key);
    }

    public void suggest(List<Candidate> more) {
        candidates.addAll(complete ? List.of() : more);
    }

    /** Returns the candidates that the modality has suggested. */
    List<Candidate> suggested() {
        return candidates;
    }

    /** Lets the user give these keys although the chosen plugin may lack them. */
    void tolerate(List<Parameter<?>> parameters) {
        tolerated.addAll(parameters);
    }

    public void impose(String key, Object value) {
        imposed.put(key, value);
    }

    public void offer(String key, Object value, Origin origin) {
        offer(new Offer(key, value, origin, null));
    }

    public void offer(Choice choice, Origin origin) {
        offer(TYPE.name(), choice.name(), origin);
        choice.values().forEach((key, value) -> offer(new Offer(key, value, origin, choice.name())));
    }

    private void offer(Offer offer) {
        if (!complete || !offer.isPlain()) {
            offers.add(offer);
        }
    }

    private Optional<Offer> best(String key) {
        return offers.stream()
                .filter(offer -> offer.key().equals(key))
                .filter(offer -> offer.plugin() == null || type().equals(Optional.of(offer.plugin())))
                .min(Comparator.comparing(Offer::origin));
    }

    /** Returns the value that was given or else suggested, before the table as a whole is checked. */
    public <T> Optional<T> find(Parameter<T> parameter) {
        return at(
                parameter.name(),
                () -> givenValue(parameter)
                        .or(() -> best(parameter.name()).map(Offer::value))
                        .map(parameter::read));
    }

    private Optional<Object> givenValue(Parameter<?> parameter) {
        return Optional.ofNullable(given.get(parameter.name()))
                .map(value -> value instanceof Section.Entry entry ? entry.read(parameter) : value);
    }

    Optional<String> type() {
        return find(TYPE);
    }

    /** Settles some of the keys, and leaves the others to a later call of {@link #arguments}. */
    public Arguments take(List<Parameter<?>> parameters) {
        return take("[" + name + "]", parameters);
    }

    /**
     * Settles the last of the keys.
     *
     * @throws InputException if the user gave one that nothing has declared
     */
    public Arguments arguments(List<Parameter<?>> parameters) {
        return arguments("[" + name + "]", parameters);
    }

    private Arguments arguments(String owner, List<Parameter<?>> parameters) {
        List<Parameter<?>> known = new ArrayList<>(declared);
        known.addAll(parameters);
        tolerated.stream()
                .filter(extra -> parameters.stream().noneMatch(own -> own.name().equals(extra.name())))
                .forEach(known::add);
        for (String key : given.keySet()) {
            at(key, () -> Arguments.parameter(owner, known, key));
        }
        checked = true;
        return take(owner, parameters);
    }

    private Arguments take(String owner, List<Parameter<?>> parameters) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Parameter<?> parameter : parameters) {
            String key = parameter.name();
            declared.add(parameter);
            if (given.get(key) instanceof Section.Entry && !imposed.containsKey(key)) {
                find(parameter);
            }
            Optional<Offer> offer = has(key) || imposed.containsKey(key) ? Optional.empty() : best(key);
            offer.ifPresent(chosen -> filledIn.put(key, chosen));
            Optional.ofNullable(imposed.get(key))
                    .or(() -> givenValue(parameter))
                    .or(() -> offer.map(Offer::value))
                    .ifPresent(value -> values.put(key, value));
        }
        Arguments arguments = at("", () -> Arguments.of(owner, parameters, values));
        note(arguments.values(), Origin.DEFAULT);
        return arguments;
    }

    /** Returns the provider that this table chooses. */
    <P extends Provider> P provider(Plugins plugins, Class<P> kind) {
        String type = type().orElseThrow(() -> new InputException(place + "The problem needs [" + name
                + "] with a type, one of "
                + plugins.all(kind).stream().map(Provider::name).collect(Collectors.joining(", ")) + "."));
        return at(TYPE.name(), () -> plugins.get(kind, type));
    }

    /** Settles the table for the provider that it chooses. */
    Arguments arguments(Provider provider) {
        take(List.of(TYPE));
        for (Offer offer : offers) {
            if (offer.origin().compareTo(Origin.MODALITY) <= 0
                    && provider.name().equals(offer.plugin())
                    && provider.parameters().stream()
                            .noneMatch(known -> known.name().equals(offer.key()))) {
                throw new PluginException("The modality suggests the key '" + offer.key() + "' for " + provider.name()
                        + ", which has none of that name. See: dualflow plugins " + provider.name());
            }
        }
        return arguments(provider.name(), provider.parameters());
    }

    /** Remembers values that were not settled yet, and where they came from. */
    public void note(Map<String, Object> values, Origin origin) {
        values.forEach((key, value) -> {
            if (!has(key) && !imposed.containsKey(key)) {
                filledIn.putIfAbsent(key, new Offer(key, value, origin, null));
            }
        });
    }

    /** Remembers a value that was settled, in place of any suggestion that it differs from. */
    void overrule(String key, Object value, Origin origin) {
        filledIn.computeIfPresent(key, (any, offer) -> offer.value().equals(value) ? offer : null);
        note(Map.of(key, value), origin);
    }

    /** Returns the values that the user did not give, but for the arrays and functions that a modality suggested. */
    public Map<String, Object> filledIn() {
        Map<String, Object> values = new LinkedHashMap<>();
        filledIn.values().stream()
                .filter(offer -> offer.isPlain() || offer.origin().compareTo(Origin.MODALITY) > 0)
                .forEach(offer -> values.put(offer.key(), offer.value()));
        return values;
    }

    /** Returns a line for each value that the user did not give, which says why it was chosen. */
    public List<String> reasons() {
        return filledIn.values().stream()
                .map(offer -> name + "." + offer.key() + " is " + describe(offer.value()) + ": " + offer.origin().reason
                        + ".")
                .toList();
    }

    static String describe(Object value) {
        if (value instanceof NumericArray array) {
            return "an array of " + NumericArray.describe(array.shape());
        }
        return value instanceof int[] lengths ? Arrays.toString(lengths) : value.toString();
    }

    /** Returns a suggestion that came to nothing, since the plugin has no such key. */
    public <T> Optional<T> unheeded(Parameter<T> parameter) {
        return declared.stream().anyMatch(known -> known.name().equals(parameter.name()))
                ? Optional.empty()
                : find(parameter);
    }

    public void requireUsed() {
        if (!checked && !given.isEmpty()) {
            at(given.keySet().iterator().next(), () -> {
                throw new InputException("Nothing reads [" + name + "]. The tables are data, operator, regularizer,"
                        + " integrator, stop and flow, and corrections.NAME for each correction that is in use.");
            });
        }
    }

    /** Runs an action, and starts the message of any complaint with where this key, or else the table, was written. */
    public <T> T at(String key, Supplier<T> action) {
        try {
            return action.get();
        } catch (InputException e) {
            String start = given.get(key) instanceof Section.Entry entry ? entry.place() : place;
            String message = String.valueOf(e.getMessage());
            throw message.startsWith(start) ? e : new InputException(start + message, e);
        }
    }

    /** Returns a table with the user's values alone. */
    SettingsTable asGiven() {
        SettingsTable copy = new SettingsTable(name, complete);
        copy.given.putAll(given);
        return copy;
    }

    /** Returns a table with the same values and offers, to be settled without changing this one. */
    SettingsTable copy() {
        SettingsTable copy = asGiven();
        copy.offers.addAll(offers);
        copy.imposed.putAll(imposed);
        copy.tolerated.addAll(tolerated);
        copy.place = place;
        return copy;
    }
}
