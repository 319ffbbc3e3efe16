package io.dualflow.core;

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
 * One table of {@link Settings}, and the one place where a key gets its value. The user comes first, then the modality,
 * then the operator's hint, and last the plugin's own default. Each value remembers which of them it came from.
 */
public final class Section {
    private static final Parameter<String> TYPE = Parameter.text("type", "The plugin.");

    private final String name;
    private final Map<String, Object> given = new LinkedHashMap<>();
    private final List<Offer> offers = new ArrayList<>();
    private final List<Choice> candidates = new ArrayList<>();
    private final Map<String, Object> imposed = new HashMap<>();
    private final List<Parameter<?>> declared = new ArrayList<>();
    private final Map<String, Offer> filledIn = new LinkedHashMap<>();
    private final boolean complete;
    private String place = "";
    private boolean checked;
    private boolean inTurn;

    /** A value from a front end, which can be read only once its parameter is known, as the name of a file is. */
    public interface Entry {
        /** Returns the value to give this parameter. */
        Object read(Parameter<?> parameter);

        /** Returns where the user wrote it, as the start of a message. */
        String place();
    }

    /** Who offers a value that the user did not give. The first of them to do so wins. */
    enum Origin {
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

    Section(String name, boolean complete) {
        this.name = name;
        this.complete = complete;
    }

    /** Sets a value as the user. It may be an {@link Entry}. */
    public Section set(String key, Object value) {
        given.put(key, value);
        return this;
    }

    /** Chooses a plugin as the user, in place of all that was set before. */
    public Section set(Choice choice) {
        given.clear();
        given.put(TYPE.name(), choice.name());
        given.putAll(choice.values());
        return this;
    }

    /** Says where the user wrote this table, as the start of a message. */
    public void writtenAt(String start) {
        place = start;
    }

    /** Returns whether the user gave this key. */
    public boolean has(String key) {
        return given.containsKey(key);
    }

    /** Suggests a value to whichever plugin is chosen, if it has such a key. The first suggestion counts. */
    public void suggest(String key, Object value) {
        offer(key, value, Origin.MODALITY);
    }

    /** Suggests a plugin, with values that hold only if that plugin is the one chosen. */
    public void suggest(Choice choice) {
        offer(choice, Origin.MODALITY);
    }

    /**
     * Suggests regularizers for the held-out samples to choose among. Without those, or with a rule that does not use them, the
     * first is taken. A type that the user names rules out the other types. A candidate may bring values for other tables,
     * with keys such as {@code operator.sieve}.
     */
    public void suggestAmong(List<Choice> choices) {
        candidates.addAll(complete ? List.of() : choices);
    }

    /**
     * Does as {@link #suggestAmong}, at less cost. A candidate is dropped if it is still behind after as many steps as the leader
     * took, or goes at a third of its pace, and one that loses takes the later ones of its name with it. So put the likeliest first.
     */
    public void suggestInTurn(List<Choice> choices) {
        suggestAmong(choices);
        inTurn = true;
    }

    boolean isInTurn() {
        return inTurn;
    }

    /** Returns the candidates that the user's type leaves. */
    List<Choice> candidates() {
        return candidates.stream()
                .filter(choice -> !has(TYPE.name()) || type().equals(Optional.of(choice.name())))
                .toList();
    }

    /** Gives the plugin this value even if the user gave another, for a modality that has reworked the user's. */
    public void impose(String key, Object value) {
        imposed.put(key, value);
    }

    void offer(String key, Object value, Origin origin) {
        offer(new Offer(key, value, origin, null));
    }

    void offer(Choice choice, Origin origin) {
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
                .map(value -> value instanceof Entry entry ? entry.read(parameter) : value);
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
            if (given.get(key) instanceof Entry && !imposed.containsKey(key)) {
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
            if (offer.origin() == Origin.MODALITY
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
    void note(Map<String, Object> values, Origin origin) {
        values.forEach((key, value) -> {
            if (!has(key) && !imposed.containsKey(key)) {
                filledIn.putIfAbsent(key, new Offer(key, value, origin, null));
            }
        });
    }

    /** Returns the values that the user did not give, but for the arrays and functions that a modality suggested. */
    Map<String, Object> filledIn() {
        Map<String, Object> values = new LinkedHashMap<>();
        filledIn.values().stream()
                .filter(offer -> offer.isPlain() || offer.origin() != Origin.MODALITY)
                .forEach(offer -> values.put(offer.key(), offer.value()));
        return values;
    }

    /** Returns a line for each value that the user did not give, which says why it was chosen. */
    List<String> reasons() {
        return filledIn.values().stream()
                .map(offer -> name + "." + offer.key() + " is " + describe(offer.value()) + ": " + offer.origin().reason
                        + ".")
                .toList();
    }

    private static String describe(Object value) {
        if (value instanceof NumericArray array) {
            return "an array of " + NumericArray.describe(array.shape());
        }
        return value instanceof int[] lengths ? Arrays.toString(lengths) : value.toString();
    }

    /** Returns a suggestion that came to nothing, since the plugin has no such key. */
    <T> Optional<T> unheeded(Parameter<T> parameter) {
        return declared.stream().anyMatch(known -> known.name().equals(parameter.name()))
                ? Optional.empty()
                : find(parameter);
    }

    void requireUsed() {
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
            String start = given.get(key) instanceof Entry entry ? entry.place() : place;
            String message = String.valueOf(e.getMessage());
            throw message.startsWith(start) ? e : new InputException(start + message, e);
        }
    }

    /** Returns a table with the user's values alone. */
    Section asGiven() {
        Section copy = new Section(name, complete);
        copy.given.putAll(given);
        return copy;
    }

    /** Returns a table with the same values and offers, to be settled on trial. */
    Section copy() {
        Section copy = asGiven();
        copy.offers.addAll(offers);
        copy.imposed.putAll(imposed);
        copy.place = place;
        return copy;
    }
}
