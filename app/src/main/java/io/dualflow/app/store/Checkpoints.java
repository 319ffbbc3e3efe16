package io.dualflow.app.store;

import com.google.gson.JsonObject;
import io.dualflow.core.InputException;
import io.dualflow.core.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/**
 * What is saved of each item while a run is unfinished: the state of its solve, and in a batch its result.
 *
 * @param folder the result folder
 */
public record Checkpoints(Path folder) {
    private static final String FINGERPRINT = "fingerprint";
    private static final String SIMULATED = "simulated ";
    private static final String CHOOSING = "choosing ";
    private static final String SOLUTION = "solution";

    /** An item below both limits, in seconds and in values, is sooner solved again than forced to the disk. */
    private static final double QUICK = 0.05;

    private static final int SMALL = 1 << 12;

    /**
     * Returns the fingerprint of simulated data. Their last digits depend on the operator's kernel, so it is their
     * recipe that counts.
     */
    public static String simulated(String ofTheRecipe, String ofTheData) {
        return SIMULATED + ofTheRecipe + " " + ofTheData;
    }

    /**
     * Returns the fingerprint of a state that is saved among the candidates, for an item with this number of samples.
     */
    public static String whileChoosing(int samples, String ofTheInputs) {
        return CHOOSING + samples + " " + ofTheInputs;
    }

    /** Returns whether an item has a saved state. */
    public boolean hasState(int item) {
        return holds(file(item, "checkpoint"));
    }

    /** Saves the state of a run. */
    public void save(int item, Run run, String fingerprint) {
        Map<String, double[]> state = new TreeMap<>();
        run.save(state::put);
        write(file(item, "checkpoint"), new JsonObject(), state, fingerprint, false);
    }

    /** Returns the saved state of a run, or an empty one. */
    public Map<String, double[]> state(int item, Supplier<String> fingerprint) {
        Optional<Saved> saved = read(file(item, "checkpoint"), fingerprint);
        if (saved.isEmpty() && holds(file(item, "checkpoint"))) {
            LoggerFactory.getLogger(Checkpoints.class)
                    .info(
                            "The saved state is of another choice of regularizer, or of simulated data that were rounded differently, so this item starts again.");
        }
        return saved.map(Saved::arrays).orElse(Map.of());
    }

    /** Saves an item's result, and drops its state unless it can go on. */
    public void finish(int item, Solved solved, String fingerprint) {
        JsonObject header = new JsonObject();
        header.add("summary", solved.summary());
        boolean quick = solved.summary().get("seconds") instanceof JsonObject seconds
                && seconds.get("solve").getAsDouble() < QUICK
                && solved.solution().length < SMALL;
        write(file(item, "item"), header, Map.of(SOLUTION, solved.solution()), fingerprint, quick);
        if (!solved.isResumable()) {
            try {
                Files.deleteIfExists(file(item, "checkpoint"));
            } catch (IOException e) {
                throw ResultFolder.unwritable(folder, e);
            }
        }
    }

    /** Returns an item's result, if it has one. */
    public Optional<Solved> result(int item) {
        Path file = file(item, "item");
        return holds(file) ? Optional.of(solved(Saved.read(file))) : Optional.empty();
    }

    /** Checks all that is saved of an item against its inputs, and returns whether it needs no more work. */
    public boolean isDone(int item, Supplier<String> fingerprint) {
        read(file(item, "checkpoint"), fingerprint);
        return read(file(item, "item"), fingerprint)
                .map(saved -> !solved(saved).isResumable())
                .orElse(false);
    }

    /** An item that a power cut has left empty is solved again. */
    private static boolean holds(Path file) {
        return file.toString().endsWith(".item") ? file.toFile().length() > 0 : Files.exists(file);
    }

    private static Solved solved(Saved saved) {
        return new Solved(
                saved.header().getAsJsonObject("summary"),
                Objects.requireNonNull(saved.arrays().get(SOLUTION)));
    }

    private Path file(int item, String kind) {
        return folder.resolve(ResultFolder.CHECKPOINTS).resolve(item + "." + kind);
    }

    private void write(Path file, JsonObject header, Map<String, double[]> arrays, String fingerprint, boolean quick) {
        header.addProperty(FINGERPRINT, fingerprint);
        try {
            if (!Files.isDirectory(folder.resolve(ResultFolder.CHECKPOINTS))) {
                Files.createDirectories(folder.resolve(ResultFolder.CHECKPOINTS));
            }
            if (quick) {
                new Saved(header, arrays).writeQuickly(file);
            } else {
                new Saved(header, arrays).write(file);
            }
        } catch (IOException e) {
            throw ResultFolder.unwritable(folder, e);
        }
    }

    /** An item that failed has no fingerprint, since mending its input is just what the user should do. */
    private static Optional<Saved> read(Path file, Supplier<String> fingerprint) {
        if (!holds(file)) {
            return Optional.empty();
        }
        Saved saved = Saved.read(file);
        String then = saved.header().get(FINGERPRINT).getAsString();
        if (then.isEmpty()) {
            return Optional.of(saved);
        }
        String now = fingerprint.get();
        if (then.startsWith(CHOOSING) && !now.startsWith(then.substring(0, then.indexOf(' ', CHOOSING.length()) + 1))) {
            // Either the choice has been made since, or the item has another size, as its tiles do in a heap of another
            // size.
            return Optional.empty();
        }
        if (now.startsWith(SIMULATED) && !then.startsWith(SIMULATED)) {
            // Earlier releases saved only the data's fingerprint.
            return Optional.of(saved).filter(any -> now.endsWith(then));
        }
        if (!then.regionMatches(0, now, 0, now.startsWith(SIMULATED) ? now.lastIndexOf(' ') : now.length())) {
            throw new InputException("The inputs have changed since " + file + " was saved: the data, a file of the"
                    + " operator, or a setting other than the budget. Put them back, or solve afresh with another --out."
                    + " Nothing was changed.");
        }
        return Optional.of(saved);
    }
}
