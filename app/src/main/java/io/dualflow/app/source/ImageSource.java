package io.dualflow.app.source;

import io.dualflow.app.problem.Problem;
import io.dualflow.app.problem.Section;
import io.dualflow.core.Data;
import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.core.Operator;
import io.dualflow.core.plugin.Choice;
import io.dualflow.core.plugin.Parameter;
import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayInfo;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.Formats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Blurred data: a curve, an image or a volume; or a color image, a stack or a folder, one plane at a time. */
final class ImageSource implements Source {
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final Pattern PICTURE = Pattern.compile("(?i)[^.].*\\.(tiff?|png|jpe?g|npy)");
    private static final List<String> COLORS = List.of("red", "green", "blue");

    private final DataKeys keys;
    private final List<ArrayLocation> files;
    private final Layout layout;
    private final int firstGood;
    private final int reference;

    /**
     * How a file's array divides into items.
     *
     * @param plane the shape of one item
     * @param axis the axis along which the items lie, or −1 if the array is one item
     * @param count the number of items
     * @param color whether the items are the channels of one image
     * @param alpha whether a channel of opacity is left out
     */
    private record Layout(List<Integer> plane, int axis, int count, boolean color, boolean alpha) {}

    private final int psfAxes;

    ImageSource(Problem problem, Formats formats) {
        keys = new DataKeys(problem.section("data"), formats);
        Section operator = problem.section("operator");
        operator.suggest(Choice.of("convolution").with("normalize", true));
        psfAxes = operator.peek(Parameter.array("psf", ""), keys.formats())
                .map(psf -> Shapes.squeezed(psf.shape()).length)
                .orElse(2);
        Path path = keys.location().file();
        files = Files.isDirectory(path) && psfAxes < 3 ? pictures(path) : List.of(keys.location());
        firstGood = IntStream.range(0, files.size() - 1)
                .filter(this::opens)
                .findFirst()
                .orElse(files.size() - 1);
        layout = withFile(files.get(firstGood), (file, info) -> layout(info));
        // An empty channel would give no scale. A stack may be too long to read through, so its middle stands for it.
        int start = firstGood * layout.count();
        reference = start
                + (layout.color()
                        ? Shapes.strongest(
                                layout.count(),
                                channel -> plane(start + channel).values())
                        : layout.count() / 2);
        if (Arrays.stream(plane(reference).values()).noneMatch(value -> value < 0)) {
            problem.section("regularizer").suggest("lower", 0);
        }
    }

    private boolean opens(int index) {
        try {
            return withFile(files.get(index), (file, info) -> true);
        } catch (InputException e) {
            // It fails by itself when its turn comes, and must not take the others with it.
            return false;
        }
    }

    private static List<ArrayLocation> pictures(Path folder) {
        try (Stream<Path> all = Files.list(folder)) {
            List<ArrayLocation> found = all.filter(file ->
                            PICTURE.matcher(String.valueOf(file.getFileName())).matches())
                    .sorted(Comparator.comparing(ImageSource::naturalKey).thenComparing(Comparator.naturalOrder()))
                    .map(file -> new ArrayLocation(file, ""))
                    .toList();
            if (found.isEmpty()) {
                throw new InputException(folder + " holds no TIFF, PNG, JPEG or NPY file.");
            }
            return found;
        } catch (IOException e) {
            throw new InputException(folder + " cannot be listed: " + e.getMessage(), e);
        }
    }

    /** Pads numbers, so that frame9 sorts before frame10. */
    private static String naturalKey(Path file) {
        return DIGITS.matcher(String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT))
                .replaceAll(number -> "0".repeat(Math.max(0, 20 - number.group().length())) + number.group());
    }

    private <T> T withFile(ArrayLocation location, BiFunction<ArrayFile, ArrayInfo, T> action) {
        try (ArrayFile file = keys.formats().open(location.file())) {
            List<ArrayInfo> named = file.arrays().stream()
                    .filter(info -> location.name().isEmpty() || info.name().equals(location.name()))
                    .toList();
            if (named.size() == 1) {
                return action.apply(file, named.get(0));
            }
            // Which array is meant is the reader's to say, and it does so only by reading it.
            ArrayFile chosen = ArrayFile.of(file.read(location.name()));
            return action.apply(chosen, chosen.arrays().get(0));
        } catch (IOException e) {
            throw new InputException(location + " cannot be read: " + e.getMessage(), e);
        }
    }

    private Layout layout(ArrayInfo info) {
        int[] shape = info.shape();
        int[] axes = Shapes.squeezed(shape);
        List<Integer> all = Arrays.stream(shape).boxed().toList();
        boolean planes = shape.length == 3 && axes.length == 3 && (psfAxes < 3 || info.color());
        if (planes && (info.color() || (shape[2] == COLORS.size() && shape[0] > shape[2]))) {
            int count = shape[2] < COLORS.size() ? 1 : COLORS.size();
            return new Layout(all.subList(0, 2), 2, count, count > 1, shape[2] > count);
        }
        return planes
                ? new Layout(all.subList(1, 3), 0, shape[0], false, false)
                : new Layout(Arrays.stream(axes).boxed().toList(), -1, 1, false, false);
    }

    @Override
    public Optional<int[]> shape() {
        return Optional.of(layout.plane().stream().mapToInt(Integer::intValue).toArray());
    }

    @Override
    public List<String> items(Operator operator) {
        List<String> names = new ArrayList<>();
        for (ArrayLocation file : files) {
            for (int i = 0; i < layout.count(); i++) {
                String part = layout.color() ? " " + COLORS.get(i) : layout.count() > 1 ? " plane " + i : "";
                names.add(file.file().getFileName() + part);
            }
        }
        return names;
    }

    private DenseArray plane(int index) {
        ArrayLocation location = files.get(index / layout.count());
        return withFile(location, (file, info) -> {
            if (!layout(info).equals(layout)) {
                throw new InputException(location + " is " + NumericArray.describe(info.shape()) + ", unlike "
                        + files.get(firstGood).file().getFileName() + ". A batch shares one size: run it by itself.");
            }
            try {
                return layout.axis() < 0
                        ? file.read(info.name()).toDense()
                        : file.readSlice(info.name(), layout.axis(), index % layout.count());
            } catch (IOException e) {
                throw new InputException(location + " cannot be read: " + e.getMessage(), e);
            }
        });
    }

    @Override
    public Item read(int index, Operator operator) {
        Data data = keys.data(plane(index).values(), keys.weights(shape().orElseThrow()));
        return keys.item(data, List.of(), operator, index, files.size() * layout.count());
    }

    @Override
    public int reference() {
        return reference;
    }

    @Override
    public int channels() {
        return layout.color() ? layout.count() : 1;
    }

    @Override
    public List<String> warnings() {
        return layout.alpha() ? List.of("The alpha channel is left out of the result.") : List.of();
    }
}
