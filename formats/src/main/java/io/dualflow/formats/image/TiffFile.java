package io.dualflow.formats.image;

import io.dualflow.core.DenseArray;
import io.dualflow.formats.array.FileBytes;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Layout;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers a TIFF's pages into stacks, shaped as ImageJ or tifffile recorded. */
final class TiffFile implements Closeable {
    private static final Pattern SHAPE = Pattern.compile("^\\{\"shape\": \\[([\\d, ]{1,200})]");

    private final FileBytes bytes;
    private final TiffDecoder decoder;

    TiffFile(Path file) throws IOException {
        bytes = new FileBytes(file);
        decoder = new TiffDecoder(file);
    }

    /** Returns a stack for each size and type of page, without thumbnails. */
    List<Picture> series() throws IOException {
        List<TiffDirectory> directories = TiffDirectory.readAll(bytes);
        Map<String, List<TiffPage>> kinds = new LinkedHashMap<>();
        for (int i = 0; i < directories.size(); i++) {
            boolean thumbnail = directories.size() > 1 && (directories.get(i).value(TiffTag.SUBFILE_TYPE, 0) & 1) != 0;
            if (!thumbnail) {
                TiffPage page = new TiffPage(bytes, directories.get(i), decoder, i);
                kinds.computeIfAbsent(page.picture().kind(), kind -> new ArrayList<>())
                        .add(page);
            }
        }
        List<Picture> series = new ArrayList<>();
        for (List<TiffPage> pages : kinds.values()) {
            series.add(stack(pages, kinds.size() == 1 ? directories.get(0).description() : ""));
        }
        return series;
    }

    private static Picture stack(List<TiffPage> pages, String description) throws IOException {
        TiffPage first = pages.get(0);
        Picture page = first.picture();
        int[] recorded = recordedShape(description);
        if (first.hasPlanes()) {
            int[] shape = page.shape();
            int[] leading = leading(recorded, new int[] {shape[2], shape[0], shape[1]});
            if (leading != null && Layout.count(leading) == pages.size()) {
                return planes(pages, Layout.concat(leading, shape[2]));
            }
        }
        int[] leading = description.startsWith("ImageJ=") ? imageJ(description) : leading(recorded, page.shape());
        if (leading != null && Layout.count(leading) > pages.size()) {
            if (pages.size() > 1) {
                throw Guard.damaged("It declares " + (long) Layout.count(leading) + " pages, but has " + pages.size());
            }
            // ImageJ gives a stack past 4 GB only its first directory.
            int[] shape = Layout.concat(leading, page.shape());
            return new Picture(shape, page.type(), first.continued(shape));
        }
        if (leading == null || Layout.count(leading) != pages.size()) {
            leading = pages.size() == 1 ? new int[0] : new int[] {pages.size()};
        }
        return leading.length == 0
                ? page
                : page.stacked(
                        leading,
                        (index, axis, from, count) ->
                                pages.get(index).picture().slabs().read(axis, from, count));
    }

    /** Takes each channel of each page as an image. */
    private static Picture planes(List<TiffPage> pages, int[] leading) {
        Picture color = pages.get(0).picture();
        int channels = color.shape()[2];
        Picture gray = new Picture(Arrays.copyOf(color.shape(), 2), color.type().replace(" color", ""), color.slabs());
        return gray.stacked(leading, (index, axis, from, count) -> {
            double[] part = pages.get(index / channels).picture().slabs().read(axis, from, count);
            return Layout.slab(new DenseArray(Layout.with(color.shape(), axis, count), part), 2, index % channels, 1);
        });
    }

    private static int[] recordedShape(String description) {
        Matcher matcher = SHAPE.matcher(description);
        return matcher.find()
                ? Layout.shape(Arrays.stream(matcher.group(1).split("[, ]+", -1))
                        .mapToLong(Long::parseLong)
                        .toArray())
                : new int[0];
    }

    /** Returns the axes of a recorded shape that come before those of a page, or null if it ends otherwise. */
    private static int @Nullable [] leading(int[] recorded, int[] page) {
        int extra = recorded.length - page.length;
        return extra >= 0 && Arrays.equals(recorded, extra, recorded.length, page, 0, page.length)
                ? Arrays.copyOf(recorded, extra)
                : null;
    }

    private static int[] imageJ(String description) {
        int[] axes = Stream.of("frames", "slices", "channels")
                .mapToInt(key -> count(description, key))
                .filter(length -> length > 1)
                .toArray();
        int images = count(description, "images");
        return Layout.count(axes) == images ? axes : images > 1 ? new int[] {images} : new int[0];
    }

    private static int count(String description, String key) {
        Matcher matcher = Pattern.compile("\n" + key + "=(\\d{1,9})").matcher(description);
        return matcher.find() ? Integer.parseInt(matcher.group(1)) : 1;
    }

    @Override
    public void close() throws IOException {
        try (bytes) {
            decoder.close();
        }
    }
}
