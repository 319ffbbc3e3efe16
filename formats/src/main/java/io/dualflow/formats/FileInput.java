package io.dualflow.formats;

import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import io.dualflow.formats.array.NaturalOrder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An array in a file or a folder. The file is opened for each use, since a batch can have more than may stay open. */
final class FileInput implements Input {
    private static final Pattern PICTURE = Pattern.compile("(?i)[^.].*\\.(tiff?|png|jpe?g|npy)");

    private final ArrayLocation location;
    private final Formats formats;
    private @Nullable ArrayInfo info;
    private @Nullable List<Axis> axes;

    private interface Use<T> {
        T apply(ArrayFile file, ArrayInfo array) throws IOException;
    }

    private FileInput(ArrayLocation location, Formats formats) {
        this.location = location;
        this.formats = formats;
    }

    /** Reports a missing file at once, while the caller can still say which key named it. */
    static Input of(ArrayLocation location, Formats formats) {
        FileInput input = new FileInput(location, formats);
        if (!Files.exists(location.file())) {
            input.shape();
        }
        return input;
    }

    static String name(ArrayLocation location) {
        return location.file().getFileName() + (location.name().isEmpty() ? "" : "#" + location.name());
    }

    @Override
    public String name() {
        return name(location);
    }

    @Override
    public int[] shape() {
        return info().shape();
    }

    private synchronized ArrayInfo info() {
        if (info == null) {
            info = using((file, array) -> array);
        }
        return info;
    }

    @Override
    public DenseArray read() {
        return formats.read(location).toDense();
    }

    @Override
    public DenseArray slice(int axis, int index) {
        return using((file, array) -> file.readSlice(array.name(), axis, index));
    }

    @Override
    public List<String> labels() {
        if (!info().color()) {
            return List.of();
        }
        int channels = shape()[shape().length - 1];
        return (channels < 3 ? List.of("gray", "alpha") : List.of("red", "green", "blue", "alpha"))
                .subList(0, channels);
    }

    @Override
    public synchronized List<Axis> axes() {
        if (axes == null) {
            axes = using((file, array) -> file.axes(array.name()));
        }
        return axes;
    }

    /** The other arrays of a file come with it, such as the numbers of its header. */
    @Override
    public Optional<Input> part(String name) {
        try (ArrayFile file = formats.open(location.file())) {
            return file.arrays().stream()
                    .filter(array -> array.name().equals(name))
                    .findFirst()
                    .map(array -> new FileInput(new ArrayLocation(location.file(), name), formats));
        } catch (IOException e) {
            throw new InputException(location + " cannot be read: " + e.getMessage(), e);
        }
    }

    @Override
    public List<Input> members() {
        Path folder = location.file();
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> all = Files.list(folder)) {
            List<Path> pictures = all.filter(file ->
                            PICTURE.matcher(String.valueOf(file.getFileName())).matches())
                    .toList();
            List<Input> found = NaturalOrder.sorted(pictures).stream()
                    .<Input>map(file -> new FileInput(new ArrayLocation(file, ""), formats))
                    .toList();
            if (found.isEmpty()) {
                throw new InputException(folder + " holds no TIFF, PNG, JPEG or NPY file.");
            }
            return found;
        } catch (IOException e) {
            throw new InputException(folder + " cannot be listed: " + e.getMessage(), e);
        }
    }

    private <T> T using(Use<T> use) {
        try (ArrayFile file = formats.open(location.file())) {
            List<ArrayInfo> named = file.arrays().stream()
                    .filter(array -> location.name().isEmpty() || array.name().equals(location.name()))
                    .toList();
            if (named.size() == 1) {
                return use.apply(file, named.get(0));
            }
            // Which array is meant is the reader's to say, and it does so only by reading it.
            ArrayFile chosen = ArrayFile.of(file.read(location.name()));
            return use.apply(chosen, chosen.arrays().get(0));
        } catch (IOException e) {
            throw new InputException(location + " cannot be read: " + e.getMessage(), e);
        }
    }
}
