package io.dualflow.formats.image;

import io.dualflow.core.Axis;
import io.dualflow.formats.array.Axes;
import io.dualflow.formats.array.Layout;
import io.dualflow.formats.array.Slabs;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An array laid out as ImageJ needs it: gray pages in the order time, z, channel. A line of our own in ImageJ's
 * description keeps the array's order, names and exact spacings, so that it reads back the same.
 */
public final class Hyperstack {
    private static final String KEY = "dualflow.axes";
    private static final Pattern AXIS = Pattern.compile("(\\d{1,10}):([^:,]*):([^:,]*):([^:,]*)");
    private static final int ABSENT = -1;

    private final Extent extent;
    private final int channel;
    private final int depth;
    private final int time;
    private final int[] order;

    /**
     * The last two axes but for the channel are a page. Of the others, the last that has no place by its name is taken
     * for z, and the rest for time. There must be at least two axes.
     */
    public Hyperstack(int[] shape, List<Axis> axes) {
        extent = new Extent(shape.clone(), List.copyOf(axes));
        List<String> names = axes.stream().map(Axis::name).toList();
        channel = shape.length > 2 ? names.indexOf(Axes.CHANNEL) : ABSENT;
        int[] plain = IntStream.range(0, shape.length).filter(a -> a != channel).toArray();
        int[] leading = Arrays.copyOf(plain, plain.length - 2);
        depth = Arrays.stream(leading)
                .filter(a -> !names.get(a).equals(Axes.TIME))
                .reduce((kept, later) -> names.get(kept).equals(Axes.Z) ? kept : later)
                .orElse(ABSENT);
        int[] frames = Arrays.stream(leading).filter(a -> a != depth).toArray();
        time = frames.length == 1 ? frames[0] : ABSENT;
        order = Arrays.stream(Layout.concat(frames, depth, channel, plain[plain.length - 2], plain[plain.length - 1]))
                .filter(a -> a != ABSENT)
                .toArray();
    }

    /** Returns the layout that a description records, if it is one of so many pages of this shape. */
    static Optional<Hyperstack> recorded(ImageJDescription description, double pages, int[] page) {
        Extent found = Extent.NONE;
        for (MatchResult axis : AXIS.matcher(description.get(KEY))
                .results()
                .limit(Layout.MOST_AXES)
                .toList()) {
            found = found.then(
                    Layout.shape(Long.parseLong(axis.group(1)))[0],
                    Axes.spaced(decode(axis.group(2)), Axes.number(axis.group(3)), decode(axis.group(4))));
        }
        return Optional.of(found)
                .filter(whole -> whole.shape().length >= 2 && whole.count() == pages * Layout.count(page))
                .map(whole -> new Hyperstack(whole.shape(), whole.axes()))
                .filter(layout -> Arrays.equals(page, new int[] {layout.rows(), layout.columns()}));
    }

    private static String decode(String text) {
        return URLDecoder.decode(text, StandardCharsets.UTF_8);
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    /** Returns the array's axes in the order that the file has them, the slowest first. */
    public int[] order() {
        return order.clone();
    }

    public int rows() {
        return length(order[order.length - 2]);
    }

    public int columns() {
        return length(order[order.length - 1]);
    }

    public long pages() {
        return Layout.product(Layout.pick(extent.shape(), order), 0, order.length - 2);
    }

    public Axis down() {
        return axis(order[order.length - 2]);
    }

    public Axis across() {
        return axis(order[order.length - 1]);
    }

    private int length(int axis) {
        return axis == ABSENT ? 1 : extent.shape()[axis];
    }

    private Axis axis(int axis) {
        return axis == ABSENT ? Axis.named("") : extent.axes().get(axis);
    }

    /** Returns the axes that the pages run along. */
    Extent leading() {
        return extent.pick(order).first(order.length - 2);
    }

    /** Returns the array, given its pages along {@link #leading}. */
    Picture restore(Picture pages) {
        int[] inverse = new int[order.length];
        IntStream.range(0, order.length).forEach(i -> inverse[order[i]] = i);
        boolean color = channel == order.length - 1 && length(channel) >= 2 && length(channel) <= 4;
        return new Picture(
                extent, pages.type() + (color ? " color" : ""), Slabs.permuted(pages.slabs(), extent.shape(), inverse));
    }

    /** Returns the text for the TIFF's description, in ASCII. */
    public String description() {
        StringBuilder text = new StringBuilder("ImageJ=1.54p\nimages=" + pages() + "\nchannels=" + length(channel)
                + "\nslices=" + length(depth) + "\nframes=" + pages() / length(channel) / length(depth) + "\n");
        if (order.length > 3 || channel != ABSENT) {
            text.append("hyperstack=true\n").append(length(channel) > 1 ? "mode=composite\n" : "");
        }
        text.append("unit=" + unit(across()) + "\nyunit=" + unit(down()) + "\nzunit=" + unit(axis(depth)) + "\n");
        if (Axes.isSpaced(axis(depth))) {
            text.append("spacing=" + axis(depth).spacing() + "\n");
        }
        if (Axes.isSpaced(axis(time))) {
            text.append("finterval=" + axis(time).spacing() + "\ntunit=" + unit(axis(time)) + "\n");
        }
        return text + KEY + "="
                + IntStream.range(0, order.length)
                        .mapToObj(a -> length(a) + ":" + encode(axis(a).name()) + ":" + axis(a).spacing() + ":"
                                + encode(axis(a).unit()))
                        .collect(Collectors.joining(","))
                + "\n";
    }

    /** ImageJ reads the description as Java properties. */
    private static String unit(Axis axis) {
        return (axis.unit().isEmpty() ? "pixel" : axis.unit())
                .chars()
                .mapToObj(c -> c >= ' ' && c <= '~' && c != '\\' ? Character.toString(c) : String.format("\\u%04X", c))
                .collect(Collectors.joining());
    }
}
