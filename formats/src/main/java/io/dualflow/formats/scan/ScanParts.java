package io.dualflow.formats.scan;

import io.dualflow.formats.ArrayInfo;
import io.dualflow.formats.array.Contents;
import io.dualflow.formats.array.Layout;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Knows where Data Exchange, NeXus, MATLAB users and folders of images keep the parts of a scan. */
public final class ScanParts {
    private static final String EXCHANGE = "/exchange/data";
    private static final String IMAGE_KEY = "image_key";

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

    /** Returns the projections, if the file is a Data Exchange or NeXus scan that has one set of them. */
    public static Optional<ArrayInfo> projections(Contents contents) {
        if (contents.find(EXCHANGE).isPresent() || contents.unreadable().containsKey(EXCHANGE)) {
            return Optional.of(contents.resolve(EXCHANGE));
        }
        Set<Double> frames = contents.all().stream()
                .filter(info -> leaf(info.name()).equals(IMAGE_KEY))
                .map(info -> Layout.count(info.shape()))
                .collect(Collectors.toSet());
        List<ArrayInfo> stacks = contents.distinct(contents.all().stream()
                .filter(info -> info.shape().length == 3)
                .filter(info -> frames.contains((double) info.shape()[0])
                        || (frames.isEmpty()
                                && nearest(contents, info, "rotation_angle").isPresent()))
                .toList());
        return stacks.size() == 1 ? Optional.of(stacks.get(0)) : Optional.empty();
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

    /** Returns the NeXus array that tells projections, flats and darks apart. */
    Optional<ArrayInfo> imageKey() {
        return data.shape().length == 3 ? nearest(contents, data, IMAGE_KEY) : Optional.empty();
    }

    Optional<ArrayInfo> angles() {
        return sibling("theta")
                .or(() -> sibling("angles"))
                .or(() -> sibling("parameters.angles"))
                .or(() -> nearest(contents, data, "rotation_angle"));
    }

    /** Returns the factor that turns the angles into degrees. */
    double toDegrees(ArrayInfo angles) {
        return contents.notes(angles.name()).units().toLowerCase(Locale.ROOT).startsWith("rad") ? 180 / Math.PI : 1;
    }

    /** Returns the axis that runs over the slices, which Data Exchange may put first. */
    int sliceAxis(ArrayInfo stack) {
        return contents.notes(stack.name()).axes().startsWith("y:theta") ? 0 : 1;
    }

    private Optional<ArrayInfo> sibling(String leaf) {
        String name = data.name()
                        .substring(0, data.name().length() - leaf(data.name()).length())
                + leaf;
        // Going on without a part that is there but unreadable would give a wrong picture, so that is refused.
        return contents.unreadable().containsKey(name) ? Optional.of(contents.resolve(name)) : contents.find(name);
    }

    /** Finds the array of this name that shares the longest path with the data, under any of the data's names. */
    private static Optional<ArrayInfo> nearest(Contents contents, ArrayInfo data, String leaf) {
        String origin = contents.notes(data.name()).origin();
        List<String> aliases = contents.all().stream()
                .map(ArrayInfo::name)
                .filter(name -> contents.notes(name).origin().equals(origin))
                .toList();
        return Stream.concat(contents.all().stream().map(ArrayInfo::name), contents.unreadable().keySet().stream())
                .filter(name -> leaf(name).equals(leaf))
                .filter(name -> name.lastIndexOf('/') <= 0 || sharedGroups(aliases, name) > 1)
                .max(Comparator.comparingInt(name -> sharedGroups(aliases, name)))
                .map(contents::resolve);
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

    private static String leaf(String name) {
        return name.substring(name.lastIndexOf(name.startsWith("/") ? '/' : '.') + 1);
    }
}
