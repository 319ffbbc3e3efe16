package io.dualflow.app.problem;

import io.dualflow.core.InputException;
import io.dualflow.core.plugin.Arguments;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.formats.ArrayLocation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of a problem, whether a file or a command gave them. */
public final class Problem {
    /** The version of the problem file, the result folder and the checkpoints. */
    public static final int FORMAT = 1;

    /** The first line of a problem that DualFlow wrote, which tells it from a user's own. */
    public static final String RECORD = "# Written by DualFlow, with defaults and estimates filled in.";

    private static final List<String> TABLES =
            List.of("data", "simulate", "operator", "regularizer", "integrator", "stop", "flow");

    private final Map<String, Section> sections = new LinkedHashMap<>();
    private final List<Path> origins = new ArrayList<>();
    private boolean recorded;

    /** Makes an empty problem. */
    public Problem() {
        TABLES.forEach(name -> sections.put(name, new Section(name)));
    }

    /** Returns a table, which may be empty. */
    public Section section(String name) {
        List<Parameter<?>> known = TABLES.stream()
                .<Parameter<?>>map(table -> Parameter.text(table, ""))
                .toList();
        return Objects.requireNonNull(
                sections.get(Arguments.parameter("A problem", known, name).name()));
    }

    /** Sets a value from a flag, unless the flag was not given. Paths start from the working folder. */
    public void set(String table, String key, @Nullable Object value, String flag) {
        if (value != null) {
            section(table).put(key, value, flag, Path.of(""));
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
        Matcher parts = Pattern.compile("\\s*([\\w-]+)\\.([\\w-]+)\\s*=(.+)", Pattern.DOTALL)
                .matcher(assignment);
        if (!parts.matches()) {
            throw new InputException(
                    "--set takes TABLE.KEY=VALUE, such as regularizer.beta=2, not '" + assignment + "'.");
        }
        Section section = section(parts.group(1));
        String key = parts.group(2);
        Object value = ProblemFile.value(parts.group(3).strip());
        if (key.equals("type")
                && !parts.group(1).equals("operator")
                && !section.type().equals(Optional.of(value))) {
            section.clear();
        }
        // What a record derived from the old value must not outlive it.
        if (recorded && (List.of("operator", "regularizer").contains(parts.group(1)) || key.equals("precondition"))) {
            section("integrator").forgetRecorded("step");
            if (key.equals("strength")) {
                section("regularizer").forgetRecorded("beta");
            }
        }
        section.put(key, value, "--set " + assignment, Path.of(""));
    }

    /** Gives the noise level in place of any other, and lets the rule that a record took for lack of one go. */
    public void setNoise(double noise, List<String> otherLevels) {
        Section section = section(section("simulate").isGiven() ? "simulate" : "data");
        otherLevels.forEach(section::remove);
        section.put("noise", noise, "--noise", Path.of(""));
        if (recorded && section("stop").type().equals(Optional.of("auto"))) {
            section("stop").clear();
        }
    }

    void readFrom(Path file, boolean isRecord) {
        recorded = isRecord;
        origins.add(file);
    }

    /** Returns the problem file, if there is one, and every file that has been read for it. */
    public List<Path> inputs() {
        return Stream.concat(origins.stream(), sections.values().stream().flatMap(section -> section.files().stream()))
                .toList();
    }

    /** Returns the problem as a file, with all that has been filled in. */
    public String toToml() {
        StringBuilder text = new StringBuilder(RECORD + "\nformat = " + FORMAT + "\n");
        sections.forEach((name, section) -> text.append(TomlText.table(name, section.resolved())));
        return text.toString();
    }

    /** Adds all that decides the solution, but for the data. Files count by content, so they may move. */
    public void addTo(Fingerprint fingerprint) {
        sections.forEach((name, section) -> {
            Map<String, Object> values = section.resolved();
            values.values().removeIf(ArrayLocation.class::isInstance);
            if (name.equals("flow")) {
                values.keySet().retainAll(Set.of("precondition"));
            }
            fingerprint.add(TomlText.table(name, values));
            section.loaded().forEach(fingerprint::add);
        });
    }
}
