package io.dualflow.app.store;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import io.dualflow.app.problem.Problem;
import io.dualflow.app.problem.ProblemFile;
import io.dualflow.core.InputException;
import io.dualflow.formats.AtomicFile;
import io.dualflow.formats.Formats;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** A folder that this process alone writes its results to. Files that are not ours are never touched. */
public final class ResultFolder implements AutoCloseable {
    public static final String PROBLEM = "problem.toml";
    public static final String CHECKPOINTS = "checkpoints";
    private static final String RESULT = "result.json";

    /** The result comes first, so that a folder that is half cleared never looks complete. */
    private static final List<String> OURS = List.of(
            RESULT,
            PROBLEM,
            "solution.npy",
            "solution.tif",
            "solution.fits",
            "solution.csv",
            "solution.png",
            "history.csv",
            "summary.csv",
            "report.html");

    private static final Pattern KEY = Pattern.compile("\"(\\w+)\":");
    private static final Pattern SAVED = Pattern.compile("\\d+\\.(checkpoint|item)");
    private static final Pattern UNFINISHED = Pattern.compile("\\.dualflow-\\p{XDigit}+\\.tmp");

    private final Path path;
    private final FolderLock lock;

    private ResultFolder(Path path) throws IOException {
        this.path = path;
        lock = FolderLock.take(path);
    }

    /** Refuses a folder that holds an earlier result, so that the user hears of it before any work is done. */
    public static void requireFree(Path path, boolean force) {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new InputException(path + " is a file, but --out names a folder.");
        }
        Optional<String> taken = Stream.concat(OURS.stream(), Stream.of(CHECKPOINTS))
                .filter(name -> Files.exists(path.resolve(name)))
                .findFirst();
        if (!force && taken.isPresent()) {
            throw new InputException(path + " already holds " + taken.get() + ". Choose another --out"
                    + (ProblemFile.isRecord(path.resolve(PROBLEM))
                            ? ", add --force to replace that result, or carry it on with: dualflow resume " + path
                            : ", or add --force to replace it."));
        }
    }

    /** Makes the folder, or the first free one of {@code result}, {@code result-2}, and so on. */
    public static ResultFolder create(Optional<Path> out, boolean force, List<Path> inputs) {
        try {
            if (out.isEmpty()) {
                return new ResultFolder(fresh());
            }
            ResultFolder folder = new ResultFolder(Files.createDirectories(out.get()));
            try {
                requireFree(folder.path, force);
                folder.clear(inputs);
                return folder;
            } catch (IOException | RuntimeException e) {
                folder.close();
                throw e;
            }
        } catch (IOException e) {
            throw unwritable(out.orElse(Path.of("").toAbsolutePath()), e);
        }
    }

    private static Path fresh() throws IOException {
        for (int number = 1; ; number++) {
            try {
                return Files.createDirectory(Path.of(number == 1 ? "result" : "result-" + number));
            } catch (FileAlreadyExistsException e) {
                LoggerFactory.getLogger(ResultFolder.class).debug("{} is taken.", e.getFile());
            }
        }
    }

    private void clear(List<Path> inputs) throws IOException {
        List<String> ours = Stream.concat(OURS.stream(), earlierMaps()).toList();
        for (String name : ours) {
            // Solving a result's own problem again replaces it with the same problem.
            boolean replaceable = name.equals(PROBLEM) && ProblemFile.isRecord(file(PROBLEM));
            for (Path input : inputs) {
                if (!replaceable && Files.exists(file(name)) && Files.isSameFile(file(name), input)) {
                    throw new InputException(
                            input + " is an input, and the result would overwrite it. Choose another --out.");
                }
            }
        }
        for (String name : ours) {
            Files.deleteIfExists(file(name));
        }

        dropCheckpoints();
    }

    /** A map is named after a figure of the result. That is searched as text, since a damaged one may be replaced too. */
    private Stream<String> earlierMaps() throws IOException {
        String text =
                Files.isRegularFile(file(RESULT)) ? Files.readString(file(RESULT), StandardCharsets.ISO_8859_1) : "";
        return KEY.matcher(text).results().map(key -> Maps.fileName(key.group(1)));
    }

    /** Opens the folder of an earlier run. */
    public static ResultFolder reopen(Path path) {
        if (!ProblemFile.isRecord(path.resolve(PROBLEM))) {
            throw new InputException(
                    path + " holds no " + PROBLEM + " of DualFlow's own, so there is nothing to resume. If a run was"
                            + " killed while it was setting up, start it again.");
        }
        try {
            return new ResultFolder(path);
        } catch (IOException e) {
            throw unwritable(path, e);
        }
    }

    /** Returns the folder as the user named it. */
    public Path path() {
        return path;
    }

    /** Returns a file in the folder. */
    public Path file(String name) {
        return path.resolve(name);
    }

    /** Writes a text file whole or not at all. */
    public void write(String name, String text) {
        AtomicFile.write(file(name), out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Writes {@code result.json}, which comes last and so marks the other files as complete. */
    public void writeResult(JsonObject result) {
        write(RESULT, Json.pretty(result));
    }

    /** Returns the result, if a run got as far as writing one. */
    public Optional<JsonObject> result() {
        if (!Files.exists(file(RESULT))) {
            return Optional.empty();
        }
        try {
            if (JsonParser.parseString(Formats.text(file(RESULT))) instanceof JsonObject result
                    && result.has("format")
                    && result.has("resumable")) {
                if (result.get("format").getAsInt() > Problem.FORMAT) {
                    throw new InputException(file(RESULT) + " has format " + result.get("format")
                            + ", from a newer DualFlow. Upgrade to open it.");
                }
                return Optional.of(result);
            }
            throw new JsonParseException("it is not a result");
        } catch (JsonParseException e) {
            throw new InputException(file(RESULT) + " is damaged. Move it away, and resume again.", e);
        }
    }

    /** Removes the checkpoints and finished items, and what a killed process was still writing. */
    public void dropCheckpoints() {
        try {
            delete(path, UNFINISHED);
            if (Files.isDirectory(file(CHECKPOINTS))) {
                delete(file(CHECKPOINTS), UNFINISHED);
                if (delete(file(CHECKPOINTS), SAVED) == 0) {
                    Files.delete(file(CHECKPOINTS));
                }
            }
        } catch (IOException e) {
            throw unwritable(path, e);
        }
    }

    /** Returns how many files are left. */
    private static int delete(Path folder, Pattern names) throws IOException {
        int left = 0;
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                if (names.matcher(String.valueOf(file.getFileName())).matches()) {
                    Files.deleteIfExists(file);
                } else {
                    left++;
                }
            }
        }
        return left;
    }

    static InputException unwritable(Path path, IOException cause) {
        return new InputException(
                "The folder " + path + " cannot be written to ("
                        + cause.getClass().getSimpleName() + ": " + cause.getMessage()
                        + "). Check its permissions and the free space, or choose another --out.",
                cause);
    }

    @Override
    public void close() {
        lock.close();
    }
}
