package io.dualflow.formats.scan;

import io.dualflow.formats.ArrayInfo;
import io.dualflow.formats.array.Axes;
import io.dualflow.formats.array.Contents;
import io.dualflow.formats.array.Layout;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Knows where Data Exchange, NeXus, MATLAB users and folders of images keep the parts of a scan. */
public final class ScanParts {
    /** The names of the numbers that a reader knows of the scanner begin so. */
    public static final String GEOMETRY = "geometry/";

    private static final String EXCHANGE = "/exchange/data";
    private static final String ROTATION = "rotation_angle";

    /** In order of preference: image_key marks alignment frames as projections, and image_key_control as -1. */
    private static final List<String> IMAGE_KEYS = List.of("image_key_control", "image_key");

    private final Contents contents;
    private final ArrayInfo data;

    /** Starts from the named array, or from the one that looks like the projections. */
    ScanParts(Contents contents, String name) {
        this.contents = contents;
        List<ArrayInfo> sinograms = contents.all().stream()
                .filter(info -> leaf(info.name()).equals("sinogram"))
                .toList();
        data = name.isEmpty() && sinograms.size() == 1 ? sinograms.get(0) : contents.resolve(name);
    }

    private ScanParts(Contents contents, ArrayInfo data) {
        this.contents = contents;
        this.data = data;
    }

    /** Returns the projections, if the file is a Data Exchange or NeXus scan that has one set of them. */
    public static Optional<ArrayInfo> projections(Contents contents) {
        if (contents.find(EXCHANGE).isPresent() || contents.unreadable().containsKey(EXCHANGE)) {
            return Optional.of(contents.resolve(EXCHANGE));
        }
        Set<Double> frames = contents.all().stream()
                .filter(info -> IMAGE_KEYS.contains(leaf(info.name())))
                .map(info -> Layout.count(info.shape()))
                .collect(Collectors.toSet());
        List<ArrayInfo> stacks = contents.distinct(contents.all().stream()
                .filter(info -> info.shape().length == 3)
                .filter(info -> new ScanParts(contents, info).isNexusStack(frames))
                .toList());
        return stacks.size() == 1 ? Optional.of(stacks.get(0)) : Optional.empty();
    }

    private boolean isNexusStack(Set<Double> keyCounts) {
        return keyCounts.isEmpty()
                ? rotation().or(this::labeledAngles).or(this::plottedAngles).isPresent()
                : keyCounts.contains((double) frames());
    }

    ArrayInfo data() {
        return data;
    }

    Optional<ArrayInfo> flats() {
        return data.name().isEmpty() ? contents.find("flats") : sibling(leaf(data.name()) + "_white");
    }

    Optional<ArrayInfo> darks() {
        return data.name().isEmpty() ? contents.find("darks") : sibling(leaf(data.name()) + "_dark");
    }

    List<ArrayInfo> geometry() {
        return contents.all().stream()
                .filter(info ->
                        data.name().isEmpty() && info.name().startsWith(GEOMETRY) && Layout.count(info.shape()) == 1)
                .toList();
    }

    /** Returns the NeXus array that tells projections, flats and darks apart. */
    Optional<ArrayInfo> imageKey() {
        return IMAGE_KEYS.stream()
                .filter(key -> data.shape().length == 3)
                .flatMap(key -> inEntry(key).limit(1))
                .findFirst()
                .map(contents::resolve);
    }

    Optional<ArrayInfo> angles() {
        return labeledAngles()
                .or(() -> sibling("theta"))
                .or(() -> sibling("angles"))
                .or(() -> sibling("parameters.angles"))
                .or(() -> rotation().filter(info -> Layout.count(info.shape()) > 1))
                .or(this::plottedAngles)
                .or(this::rotation);
    }

    /** Returns the angles that the label of the data's axis of frames names. */
    private Optional<ArrayInfo> labeledAngles() {
        for (String alias : aliases(data)) {
            List<String> labels = contents.notes(alias).labels().get();
            String label = labels.size() < 2 ? "" : labels.get(order().frame());
            if (isAngle(alias, label) && sibling(alias, label).isPresent()) {
                return sibling(alias, label);
            }
        }
        return Optional.empty();
    }

    /** Returns the one angle for each frame in the data's NXdata group, which older files do not label as its axis. */
    private Optional<ArrayInfo> plottedAngles() {
        Set<String> groups = aliases(data).stream().map(ScanParts::parent).collect(Collectors.toSet());
        List<ArrayInfo> found = contents.distinct(contents.all().stream()
                .filter(info -> groups.contains(parent(info.name())))
                .filter(info -> contents.notes(info.name()).group().equals("NXdata"))
                .filter(info -> Arrays.equals(info.shape(), new int[] {frames()}))
                .filter(info -> AngleUnits.degrees(units(info)).isPresent())
                .toList());
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** A detector has a rotation_angle too, which says how it is mounted, so that is taken last. */
    private Optional<ArrayInfo> rotation() {
        return inEntry(ROTATION)
                .min(Comparator.comparing(this::isSingle).thenComparing(this::isOfDetector))
                .map(contents::resolve);
    }

    private boolean isSingle(String name) {
        return contents.find(name)
                .filter(info -> Layout.count(info.shape()) == 1)
                .isPresent();
    }

    private boolean isOfDetector(String name) {
        String group = contents.notes(name).group();
        return group.isEmpty() ? parent(name).contains("detector") : group.equals("NXdetector");
    }

    /** Returns the size of a pixel along x or y. Data Exchange's actual size, which allows for a lens, comes first. */
    Optional<ArrayInfo> pixelSize(String axis) {
        Stream<String> exchange = Stream.of(
                        "actual_pixel_size_" + axis,
                        axis + "_actual_pixel_size",
                        "pixel_size_" + axis,
                        axis + "_pixel_size")
                .map(leaf -> "/measurement/instrument/detector/" + leaf);
        Stream<String> nexus = inEntry(axis + "_pixel_size").sorted(Comparator.comparing(name -> !isOfDetector(name)));
        return Stream.concat(exchange, nexus)
                .flatMap(name -> contents.find(name).stream())
                .findFirst();
    }

    String units(ArrayInfo info) {
        return contents.notes(info.name()).units();
    }

    /** Returns the order of the data's axes, of which there must be two or three. */
    AxisOrder order() {
        return order(data).orElse(AxisOrder.usual(data.shape().length));
    }

    /** Returns the order of two or three axes, if the file labels them under any of the array's names. */
    Optional<AxisOrder> order(ArrayInfo stack) {
        for (String alias : aliases(stack)) {
            List<String> labels = contents.notes(alias).labels().get();
            if (!labels.isEmpty()) {
                // Only the first axis is known as the angle by its units, since a detector's pixels may be angles too.
                return Optional.of(AxisOrder.of(IntStream.range(0, labels.size())
                        .mapToObj(a -> a == 0 && isAngle(alias, labels.get(a)) ? Axes.ANGLE : Axes.name(labels.get(a)))
                        .toList()));
            }
        }
        return Optional.empty();
    }

    private int frames() {
        return data.shape()[order().frame()];
    }

    private boolean isAngle(String stack, String label) {
        return Axes.name(label).equals(Axes.ANGLE)
                || AngleUnits.degrees(contents.notes(parent(stack) + label).units())
                        .isPresent();
    }

    private Optional<ArrayInfo> sibling(String leaf) {
        return sibling(data.name(), leaf);
    }

    private Optional<ArrayInfo> sibling(String of, String leaf) {
        String name = parent(of) + leaf;
        // Going on without a part that is there but unreadable would give a wrong picture, so that is refused.
        return contents.unreadable().containsKey(name) ? Optional.of(contents.resolve(name)) : contents.find(name);
    }

    private List<String> aliases(ArrayInfo array) {
        String origin = contents.notes(array.name()).origin();
        return Stream.concat(Stream.of(array.name()), contents.all().stream().map(ArrayInfo::name))
                .filter(name -> contents.notes(name).origin().equals(origin))
                .distinct()
                .toList();
    }

    /**
     * Lists the arrays of this name in the data's NeXus entry, first those that share the longest path with the data.
     */
    private Stream<String> inEntry(String leaf) {
        List<String> aliases = aliases(data);
        return Stream.concat(contents.all().stream().map(ArrayInfo::name), contents.unreadable().keySet().stream())
                .filter(name -> leaf(name).equals(leaf))
                .filter(name -> name.lastIndexOf('/') <= 0 || sharedGroups(aliases, name) > 1)
                .sorted(Comparator.comparingInt(name -> -sharedGroups(aliases, name)));
    }

    /** Counts the root too, so that more than 1 means the same NeXus entry. */
    private static int sharedGroups(List<String> aliases, String name) {
        int most = 0;
        for (String alias : aliases) {
            int groups = 0;
            for (int i = 0; i < Math.min(alias.length(), name.length()) && alias.charAt(i) == name.charAt(i); i++) {
                groups += name.charAt(i) == '/' ? 1 : 0;
            }
            most = Math.max(most, groups);
        }
        return most;
    }

    private static String parent(String name) {
        return name.substring(0, name.length() - leaf(name).length());
    }

    private static String leaf(String name) {
        return name.substring(name.lastIndexOf(name.startsWith("/") ? '/' : '.') + 1);
    }
}
