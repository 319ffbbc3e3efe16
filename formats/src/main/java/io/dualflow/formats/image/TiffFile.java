package io.dualflow.formats.image;

import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.formats.array.Axes;
import io.dualflow.formats.array.FileBytes;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Layout;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.stream.XMLStreamException;

/** Gathers a TIFF's pages into stacks, shaped and scaled as OME, ImageJ, MetaMorph or tifffile recorded. */
final class TiffFile implements Closeable {
    private static final Map<Integer, String> UNITS = Map.of(2, "inch", 3, "cm");

    /** What programs put in the resolution when they know none: 1, or the dots per inch of a screen. */
    private static final double[] PLACEHOLDERS = {1, 1.0 / 72, 1.0 / 96};

    private final Path file;
    private final FileBytes bytes;
    private final TiffDecoder decoder;
    private final Set<String> warnings = new LinkedHashSet<>();

    TiffFile(Path file) throws IOException {
        this.file = file;
        bytes = new FileBytes(file);
        decoder = new TiffDecoder(file);
    }

    /** Returns a stack for each OME image, or else for each size and type of page, without thumbnails. */
    List<Picture> series() throws IOException {
        List<TiffDirectory> directories = TiffDirectory.readAll(bytes);
        List<TiffPage> pages = new ArrayList<>();
        for (int i = 0; i < directories.size(); i++) {
            TiffDirectory directory = directories.get(i);
            boolean alone = directories.size() == 1 && directory.count(TiffTag.SUBDIRECTORIES) == 0;
            if (alone || !directory.isThumbnail()) {
                pages.add(new TiffPage(bytes, directory, decoder, i));
                continue;
            }
            for (TiffDirectory child : directory.children()) {
                if (!child.isThumbnail()) {
                    pages.add(new TiffPage(bytes, child, decoder, TiffPage.UNLISTED));
                }
            }
        }
        if (pages.isEmpty()) {
            throw new InputException("It holds no page that is not marked as a thumbnail. Export the full image.");
        }
        List<Picture> series = ome(directories, pages);
        if (series.isEmpty()) {
            Map<String, List<TiffPage>> kinds = new LinkedHashMap<>();
            pages.forEach(page -> kinds.computeIfAbsent(page.picture().kind(), kind -> new ArrayList<>())
                    .add(page));
            for (List<TiffPage> alike : kinds.values()) {
                series.add(stack(alike));
            }
        }
        return series;
    }

    /** Returns what {@link #series} found that the user of a single file should know. */
    Set<String> warnings() {
        return warnings;
    }

    private List<Picture> ome(List<TiffDirectory> directories, List<TiffPage> pages) throws IOException {
        List<OmeImage> images;
        try {
            images = OmeImage.in(directories.get(0).description(), String.valueOf(file.getFileName()));
        } catch (XMLStreamException e) {
            if (pages.size() > 1) {
                throw Guard.damaged("Its OME description is not valid XML");
            }
            images = List.of();
        }
        // OME counts thumbnails among the pages.
        List<TiffPage> numbered = images.isEmpty() || pages.size() == directories.size() ? pages : new ArrayList<>();
        for (int i = numbered.size(); !images.isEmpty() && i < directories.size(); i++) {
            numbered.add(new TiffPage(bytes, directories.get(i), decoder, i));
        }
        List<Picture> series = new ArrayList<>();
        double declared = 0;
        double found = 0;
        for (OmeImage image : images) {
            TiffPage first = numbered.get(Math.min(image.firstPage(), numbered.size() - 1));
            declared += image.planes(first.samples());
            if (image.firstPage() < numbered.size()) {
                series.add(image.picture(numbered));
                found += series.get(series.size() - 1).extent().count()
                        / first.picture().extent().count();
            }
        }
        if (!series.isEmpty() && (found < declared || found < pages.size())) {
            warnings.add("its OME description declares " + (long) declared + " planes and it has " + pages.size()
                    + " pages. " + (long) found + " are read, and none from other files.");
        }
        return series;
    }

    private Picture stack(List<TiffPage> pages) throws IOException {
        TiffPage first = pages.get(0);
        String text = first.fields().description();
        ImageJDescription imageJ = new ImageJDescription(text);
        Picture page = first.picture()
                .scaled(
                        scale(first.fields(), TiffTag.Y_RESOLUTION, Axes.Y, imageJ),
                        scale(first.fields(), TiffTag.X_RESOLUTION, Axes.X, imageJ));
        if (imageJ.isPresent()) {
            if (imageJ.hasCurve()) {
                warnings.add("ImageJ shows its values through a calibration curve, but they are read as stored.");
            }
            Extent leading = imageJ.pages(first.samples() > 1);
            Optional<Hyperstack> ours =
                    Hyperstack.recorded(imageJ, Math.max(leading.count(), pages.size()), page.shape());
            return imageJ.calibrated(
                    ours.isPresent()
                            ? ours.get().restore(along(ours.get().leading(), page, pages))
                            : along(leading, page, pages));
        }
        int[] shape = page.shape();
        boolean truncated = ShapedDescription.isTruncated(text);
        for (ShapedDescription shaped :
                truncated && pages.size() > 1 ? List.<ShapedDescription>of() : ShapedDescription.in(text)) {
            Optional<Extent> planar =
                    first.hasPlanes() ? shaped.before(shape[2], shape[0], shape[1]) : Optional.empty();
            if (planar.isPresent() && planar.get().count() >= pages.size()) {
                return planes(shaped.extent().first(planar.get().shape().length + 1), page, pages);
            }
            if (shaped.before(shape).isPresent()) {
                return along(shaped.before(shape).get(), page, pages);
            }
        }
        if (truncated) {
            throw new InputException("It holds stacks with one directory each, whose pages cannot be told"
                    + " apart. Save it with a directory for each page.");
        }
        int planes = Layout.shape(first.fields().count(TiffTag.STK_PLANES))[0];
        return along(planes > 1 ? Extent.unnamed(planes) : Extent.NONE, page, pages);
    }

    /** ImageJ keeps the unit in its description, and other programs in a field. */
    private static Axis scale(TiffDirectory fields, int tag, String name, ImageJDescription imageJ) throws IOException {
        double step = fields.reciprocal(tag);
        if (imageJ.isPresent() && !imageJ.unit(name).isEmpty()) {
            boolean metric = fields.value(TiffTag.RESOLUTION_UNIT, 1) == 3
                    && imageJ.unit(name).equals("um");
            return Axes.spaced(name, metric ? step * 1e4 : step, imageJ.unit(name));
        }
        String unit = UNITS.get(fields.value(TiffTag.RESOLUTION_UNIT, 1));
        return unit == null || Arrays.stream(PLACEHOLDERS).anyMatch(usual -> usual == step)
                ? Axis.named(name)
                : Axes.spaced(name, step, unit);
    }

    /** Lays the pages out along the axes that the file declares, or along one if it has more pages than those hold. */
    private static Picture along(Extent leading, Picture page, List<TiffPage> pages) throws IOException {
        if (leading.count() > pages.size()) {
            return continued(leading, page, pages);
        }
        if (leading.count() == pages.size()) {
            return TiffPage.stacked(page, leading, pages);
        }
        return TiffPage.stacked(page, Extent.NONE.thenIfLong(pages.size(), Axis.named("")), pages);
    }

    /** Past 4 GB, ImageJ gives a stack only its first directory. MetaMorph always does, and tifffile on request. */
    private static Picture continued(Extent leading, Picture page, List<TiffPage> pages) throws IOException {
        if (pages.size() > 1) {
            throw Guard.damaged(
                    "It declares " + (long) leading.count() + " images, but has " + pages.size() + " pages");
        }
        Extent whole = leading.then(page.extent());
        return new Picture(whole, page.type(), pages.get(0).continued(whole.shape()));
    }

    /** Takes each channel of each page as an image. */
    private static Picture planes(Extent leading, Picture color, List<TiffPage> pages) throws IOException {
        int channels = color.shape()[2];
        Picture gray = new Picture(color.extent().first(2), color.type().replace(" color", ""), color.slabs());
        if (leading.count() > (double) channels * pages.size()) {
            return continued(leading, gray, pages);
        }
        return gray.stacked(leading, (index, axis, from, count) -> {
            double[] part = pages.get(index / channels).picture().slabs().read(axis, from, count);
            return Layout.slab(new DenseArray(Layout.with(color.shape(), axis, count), part), 2, index % channels, 1);
        });
    }

    @Override
    public void close() throws IOException {
        try (bytes) {
            decoder.close();
        }
    }
}
