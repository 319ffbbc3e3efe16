package io.dualflow.formats.image;

import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayInfo;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.ReadOptions;
import io.dualflow.formats.array.Axes;
import io.dualflow.formats.array.Catalog;
import io.dualflow.formats.array.Entry;
import io.dualflow.formats.array.FileBytes;
import io.dualflow.formats.array.Slabs;
import io.dualflow.formats.scan.ScanParts;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Reads a Nikon (X-Tek) scan: the {@code .xtekct} file, the numbered TIFFs that it names, and the list of angles beside it.
 *
 * <p>The images are mirrored, since Nikon shows them as the detector's back would and we as the source sees them. With that, and half a
 * turn added to the angles, the scan has the geometry that CIL's {@code NikonDataReader} gives it.
 */
public final class NikonReader implements ArrayReader {

    private static final String SECTION = "[xtekct]";

    @Override
    public String name() {
        return "xtekct";
    }

    @Override
    public boolean recognizes(Path file, byte[] head) {
        // Without its zeros, UTF-16 reads as ASCII does.
        String start =
                new String(head, StandardCharsets.ISO_8859_1).replace("\0", "").toLowerCase(Locale.ROOT);
        return head.length > 0
                && (FileBytes.extension(file).equals("xtekct")
                        || start.replaceFirst("^[^!-~]*", "").startsWith(SECTION));
    }

    @Override
    public ArrayFile open(Path file, ReadOptions options) throws IOException {
        NikonHeader header = NikonHeader.of(file);
        int views = header.count("Projections");
        int[] shape = {views, header.count("DetectorPixelsY"), header.count("DetectorPixelsX")};
        Map<String, Double> geometry = header.geometry();
        Picture images = ImageFolder.stack(images(file, header, views));
        if (!Arrays.equals(images.shape(), shape)) {
            throw new InputException("It describes " + NumericArray.describe(shape) + " pixels, but its images are "
                    + NumericArray.describe(images.shape())
                    + ". If they were cropped or binned, give their folder in its place, with the geometry as flags.");
        }
        double[] angles = NikonAngles.of(file, header, views);
        Axis pixel = Axes.spaced(
                "", header.positive("DetectorPixelSizeX"), header.text("Units").orElse("mm"));
        Extent extent = new Extent(
                shape,
                List.of(
                        Axis.named(Axes.ANGLE),
                        new Axis(Axes.Y, pixel.spacing(), pixel.unit()),
                        new Axis(Axes.X, pixel.spacing(), pixel.unit())));
        return Catalog.build(() -> {}, catalog -> {
            catalog.add(new Picture(extent, images.type(), mirrored(images.slabs(), shape[2])).entry(""));
            catalog.add(numbers("angles", angles));
            geometry.forEach((name, value) -> catalog.add(numbers(ScanParts.GEOMETRY + name, value)));
        });
    }

    private static Entry numbers(String name, double... values) {
        return new Entry(new ArrayInfo(name, new int[] {values.length}, "float64", false), () -> DenseArray.of(values));
    }

    /** The scanner numbers them from 1, and may take one more than it uses. */
    private static List<Path> images(Path file, NikonHeader header, int views) throws IOException {
        Path folder = file.resolveSibling(
                        header.text("InputFolderName").orElse("").replace('\\', '/'))
                .toAbsolutePath();
        String start =
                header.text("InputName").or(() -> header.text("Name")).orElseThrow(() -> NikonHeader.lacks("InputName"))
                        + header.text("InputSeparator").orElse("_");
        Pattern numbered = Pattern.compile(Pattern.quote(start) + "(\\d{1,9})\\.tiff?", Pattern.CASE_INSENSITIVE);
        Map<Integer, Path> found = new HashMap<>();
        for (Path image : Files.isDirectory(folder) ? ImageFolder.images(folder) : List.<Path>of()) {
            Matcher name = numbered.matcher(String.valueOf(image.getFileName()));
            if (name.matches() && found.put(Integer.valueOf(name.group(1)), image) != null) {
                throw new InputException(
                        "Two of its images have the number " + name.group(1) + ". Move one out of " + folder + ".");
            }
        }
        int first = found.containsKey(0) ? 0 : 1;
        return IntStream.range(0, views)
                .mapToObj(view -> Optional.ofNullable(found.get(first + view))
                        .orElseThrow(() -> new InputException(String.format(
                                Locale.ROOT,
                                "It names %d projections, but %s%04d.tif is not in %s, which holds %d of them. Copy the scan's whole folder.",
                                views,
                                start,
                                first + view,
                                folder,
                                found.size()))))
                .toList();
    }

    private static Slabs mirrored(Slabs stored, int bins) {
        return new Slabs() {
            @Override
            public double[] read(int axis, int from, int count) throws IOException {
                double[] values = stored.read(axis, axis == 2 ? bins - from - count : from, count);
                int width = axis == 2 ? count : bins;
                for (int start = 0; start < values.length; start += width) {
                    ArrayUtils.reverse(values, start, start + width);
                }
                return values;
            }

            @Override
            public int depth(int axis) {
                return stored.depth(axis);
            }
        };
    }
}
