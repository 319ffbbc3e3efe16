package io.dualflow.app.problem;

import io.dualflow.core.Bounds;
import io.dualflow.core.InputException;
import io.dualflow.core.Settings;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.core.plugin.Plugins;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.Formats;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of a problem, whether a file or a command gave them. */
public final class Problem {
    /** The version of the problem file, the result folder and the checkpoints. */
    public static final int FORMAT = 1;

    /** The keys that give a noise level. */
    public static final List<String> LEVELS = List.of("noise", "sigma", "relative-noise");

    /** The key of {@code [data]} that names the corrections, and the start of the name of each one's table. */
    public static final String CORRECTIONS = "corrections";

    private static final List<String> TABLES =
            List.of("data", "simulate", "operator", "regularizer", "integrator", "stop", "flow");
    private static final String CANDIDATES = "candidates";
    private static final Parameter<String> TYPE = Parameter.text("type", "");

    private final Map<String, ProblemTable> tables = new LinkedHashMap<>();
    private final List<Path> origins = new ArrayList<>();
    private Provenance provenance = Provenance.FRESH;
    private boolean underWay;
    private boolean choosing;

    /** Makes an empty problem. */
    public Problem() {
        TABLES.forEach(name -> tables.put(name, new ProblemTable()));
    }

    /** Returns a table, which may be empty. */
    public ProblemTable table(String name) {
        if (name.equals(CORRECTIONS)) {
            throw new InputException("A correction's keys go in [corrections.NAME]. To choose the corrections, give"
                    + " corrections = [\"NAME\"] under [data].");
        }
        if (!name.startsWith(CORRECTIONS + ".")) {
            List<Parameter<?>> known = TABLES.stream()
                    .<Parameter<?>>map(table -> Parameter.text(table, ""))
                    .toList();
            Arguments.parameter("A problem", known, name);
        }
        return tables.computeIfAbsent(name, absent -> new ProblemTable());
    }

    /** Sets a value from a flag, unless the flag was not given. Paths start from the working folder. */
    public void set(String table, String key, @Nullable Object value, String flag) {
        if (value != null) {
            table(table).put(key, value, flag, Path.of(""));
        }
    }

    /**
     * Applies each {@code TABLE.KEY=VALUE}. A value is read as TOML, or else as a text. Another type starts its table
     * afresh, since the keys of the old one would not fit it; but an operator keeps its geometry.
     */
    public void setAll(List<String> assignments) {
        Pattern type = Pattern.compile("\\s*[\\w-]+\\.type\\s*=.*");
        assignments.stream()
                .sorted(Comparator.comparing(text -> !type.matcher(text).matches()))
                .forEach(this::set);
    }

    private void set(String assignment) {
        Matcher parts = Pattern.compile("\\s*([\\w.-]+)\\.([\\w-]+)\\s*=(.+)", Pattern.DOTALL)
                .matcher(assignment);
        if (!parts.matches()) {
            throw new InputException(
                    "--set takes TABLE.KEY=VALUE, such as regularizer.beta=2, not '" + assignment + "'.");
        }
        String name = parts.group(1);
        String key = parts.group(2);
        Object value = ProblemFile.value(parts.group(3).strip());
        if (key.equals(TYPE.name())
                && !name.equals("operator")
                && !table(name).peek(TYPE).equals(Optional.of(value))) {
            table(name).removeIf((any, entry) -> true);
        }
        if (name.equals("regularizer") && key.equals(CANDIDATES)) {
            forgetTheRegularizer();
        }
        provenance.beforeSetting(this, name, key);
        set(name, key, value, "--set " + assignment);
    }

    /** Gives regularizers to choose among, in place of the one that the problem names. */
    public void setCandidates(String names) {
        forgetTheRegularizer();
        provenance.beforeSetting(this, "regularizer", CANDIDATES);
        set("regularizer", CANDIDATES, names, "--candidates");
    }

    /** A type's keys would not fit other regularizers, but its bounds speak of the solution, and stay. */
    private void forgetTheRegularizer() {
        List<String> bounds = List.of(Bounds.LOWER.name(), Bounds.UPPER.name());
        if (table("regularizer").has(TYPE.name())) {
            table("regularizer").removeIf((key, entry) -> !bounds.contains(key));
        }
    }

    /** Gives the noise level in place of any other. */
    public void setNoise(double noise) {
        String name = table("simulate").isGiven() ? "simulate" : "data";
        table(name).removeIf((key, entry) -> LEVELS.contains(key));
        set(name, "noise", noise, "--noise");
        if (provenance.isUnmarkedRecord() && table("stop").peek(TYPE).equals(Optional.of("auto"))) {
            table("stop").removeIf((any, entry) -> true);
        }
    }

    void readFrom(Path file, Provenance from) {
        provenance = from;
        origins.add(file);
    }

    /**
     * Has this problem taken exactly as it is stored, since its run has begun. One that was still choosing is set up
     * anew.
     */
    void keepAsStored() {
        underWay = !choosing;
    }

    void markAsChoosing() {
        choosing = true;
    }

    boolean isChoosing() {
        return choosing;
    }

    /**
     * Returns the problem as the solver takes it, without what was derived from inputs that have changed since.
     *
     * @param selector the key of {@code [data]} that only picks items
     */
    public Settings settings(Plugins plugins, Formats formats, Optional<String> selector) {
        if (!underWay) {
            provenance.dropStale(this, selector);
        }
        ProblemTable regularizer = table("regularizer");
        if (regularizer.isChosen(TYPE.name()) && regularizer.has(CANDIDATES)) {
            regularizer.at(CANDIDATES, () -> {
                throw new InputException(
                        "[regularizer] has both a type and candidates. Keep the type to use it, or the candidates to choose among them.");
            });
        }
        Settings settings = underWay ? Settings.complete(plugins) : Settings.of(plugins);
        // An estimate of the noise is made again. As a given level it would change how the data are corrected and
        // weighted.
        tables.forEach((name, table) -> table.copyTo(
                settings.section(name),
                formats,
                (key, entry) -> !(entry.derived() && name.equals("data") && key.equals("noise"))));
        return settings;
    }

    /** Makes this problem the record of a run that has yet to choose its regularizer, and so can fill nothing in. */
    public void leaveOpen(Settings settings, Optional<String> selector) {
        if (table("data").isGiven() && !table("data").has(CORRECTIONS)) {
            set("data", CORRECTIONS, settings.corrections(), "");
        }
        choosing = true;
        provenance = Provenance.of(this, selector);
    }

    /** Adds what the solver filled in, which makes this problem the record of its run. */
    public void fillIn(Settings settings, Optional<String> selector) {
        choosing = false;
        if (underWay) {
            return;
        }
        settings.filledIn()
                .forEach((name, values) -> values.forEach((key, value) -> {
                    if (name.equals("data") && !table(name).isGiven()) {
                        return;
                    }
                    // A record has a format, so it gets only the corrections that it names.
                    if (name.equals("data") && key.equals(CORRECTIONS)) {
                        set(name, key, value, "");
                    } else {
                        table(name).derive(key, value);
                    }
                }));
        provenance = Provenance.of(this, selector);
    }

    Map<String, ProblemTable> tables() {
        return tables;
    }

    Provenance provenance() {
        return provenance;
    }

    /** Returns the problem file, if there is one, and every file that has been read for it. */
    public List<Path> inputs() {
        return Stream.concat(
                        origins.stream(),
                        tables.values().stream()
                                .flatMap(table -> table.locations().stream())
                                .map(ArrayLocation::file))
                .toList();
    }
}
