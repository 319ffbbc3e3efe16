package io.dualflow.core;

import io.dualflow.core.internal.config.Candidate;
import io.dualflow.core.internal.config.Candidates;
import io.dualflow.core.internal.config.SettingsTable;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One table of {@link Settings}. A key takes its value from the user, or else from the modality, or else from the
 * operator's hint, or else from the plugin's own default.
 */
public final class Section {
    private final SettingsTable table;

    /** A value from a front end, which can be read only once its parameter is known, as the name of a file is. */
    public interface Entry {
        /** Returns the value to give this parameter. */
        Object read(Parameter<?> parameter);

        /** Returns where the user wrote it, as the start of a message. */
        String place();
    }

    Section(SettingsTable table) {
        this.table = table;
    }

    /** Sets a value as the user. It may be an {@link Entry}. */
    public Section set(String key, Object value) {
        table.set(key, value);
        return this;
    }

    /** Chooses a plugin as the user, in place of all that was set before. */
    public Section set(Choice choice) {
        table.set(choice);
        return this;
    }

    /** Says where the user wrote this table, as the start of a message. */
    public void writtenAt(String start) {
        table.writtenAt(start);
    }

    /** Returns whether the user gave this key. */
    public boolean has(String key) {
        return table.has(key);
    }

    /** Suggests a value to whichever plugin is chosen, if it has such a key. The first suggestion counts. */
    public void suggest(String key, Object value) {
        table.offer(key, value, SettingsTable.Origin.MODALITY);
    }

    /** Suggests a plugin, with values that hold only if that plugin is the one chosen. */
    public void suggest(Choice choice) {
        table.offer(choice, SettingsTable.Origin.MODALITY);
    }

    /**
     * Suggests regularizers for the held-out samples to choose among. Put the likeliest first: it wins where chance
     * explains the difference, and it is taken if the data hold nothing out or the rule does not validate. A type that
     * the user names rules out the other types. A candidate may bring values for other tables, with keys such as
     * {@code operator.sieve}.
     */
    public void suggestAmong(List<Choice> choices) {
        table.suggest(choices.stream().map(Candidate::of).toList());
    }

    /**
     * Does as {@link #suggestAmong}, at less cost. A candidate is dropped if it is still behind after as many steps as
     * the leader took, or if it gains at a third of the leader's pace. One that loses rules out the later ones of its
     * name.
     */
    public void suggestInTurn(List<Choice> choices) {
        table.suggest(Candidates.inTurn(choices));
    }

    /**
     * Does as {@link #suggestInTurn} for a ladder of values, ordered from the sharpest solutions to the smoothest. It
     * starts at one rung, and goes on up, or else down, as long as the next rung wins. The smoother rung wins a tie,
     * but an end of the ladder must win by more than chance explains.
     *
     * @param first the index of the likeliest rung
     */
    public void suggestAlong(List<Choice> ladder, int first) {
        table.suggest(Candidates.along(ladder, first));
    }

    /** Gives the plugin this value even if the user gave another, for a modality that has reworked the user's. */
    public void impose(String key, Object value) {
        table.impose(key, value);
    }

    /** Returns the value that was given or else suggested, before the table as a whole is checked. */
    public <T> Optional<T> find(Parameter<T> parameter) {
        return table.find(parameter);
    }

    /** Settles some of the keys, and leaves the others to a later call of {@link #arguments}. */
    public Arguments take(List<Parameter<?>> parameters) {
        return table.take(parameters);
    }

    /**
     * Settles the last of the keys.
     *
     * @throws InputException if the user gave one that nothing has declared
     */
    public Arguments arguments(List<Parameter<?>> parameters) {
        return table.arguments(parameters);
    }

    /** Runs an action, and starts the message of any complaint with where this key, or else the table, was written. */
    public <T> T at(String key, Supplier<T> action) {
        return table.at(key, action);
    }
}
