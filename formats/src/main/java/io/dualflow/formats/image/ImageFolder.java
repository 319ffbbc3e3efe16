package io.dualflow.formats.image;

import io.dualflow.core.InputException;
import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.array.Catalog;
import io.dualflow.formats.array.FileBytes;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.NaturalOrder;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/** Stacks the images of a folder. Those named as flats or darks become arrays of their own. */
final class ImageFolder {
    private static final Pattern FLAT = Pattern.compile("(?i)(?<![a-z])(flat|white)(s|field)?(?![a-z])");
    private static final Pattern DARK = Pattern.compile("(?i)(?<![a-z])dark(s|field)?(?![a-z])");

    @FunctionalInterface
    private interface Use<T> {
        T apply(Picture picture) throws IOException;
    }

    private ImageFolder() {}

    /** Returns the TIFF files or, if there are none, the PNG and JPEG files, which beside TIFFs are previews. */
    static List<Path> images(Path folder) throws IOException {
        List<Path> tiffs = new ArrayList<>();
        List<Path> photos = new ArrayList<>();
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(folder, file -> !name(file).startsWith(".") && !Files.isDirectory(file))) {
            for (Path file : files) {
                switch (FileBytes.extension(file)) {
                    case "tif", "tiff" -> tiffs.add(file);
                    case "png", "jpg", "jpeg" -> photos.add(file);
                    default -> {}
                }
            }
        }
        return tiffs.isEmpty() ? photos : tiffs;
    }

    static ArrayFile open(Path folder) throws IOException {
        List<Path> all = NaturalOrder.sorted(images(folder));
        // A word that every name has describes the sample, as in white_pine_001.tif.
        boolean flats = !all.stream().allMatch(file -> FLAT.matcher(name(file)).find());
        boolean darks = !all.stream().allMatch(file -> DARK.matcher(name(file)).find());
        Map<String, List<Path>> groups = new TreeMap<>();
        for (Path file : all) {
            String group = darks && DARK.matcher(name(file)).find()
                    ? "darks"
                    : flats && FLAT.matcher(name(file)).find() ? "flats" : "";
            groups.computeIfAbsent(group, key -> new ArrayList<>()).add(file);
        }
        Set<String> series = new TreeSet<>();
        groups.getOrDefault("", List.of()).forEach(file -> series.add(name(file).replaceAll("[\\d.+-]*\\d", "*")));
        if (series.size() > 1) {
            LoggerFactory.getLogger(ImageFolder.class)
                    .warn(
                            "{}: images named {} are read as one stack. Move out those that do not belong to it.",
                            folder,
                            Guard.list(series));
        }
        return Catalog.build(
                () -> {},
                catalog ->
                        groups.forEach((name, files) -> catalog.add(stack(files).entry(name))));
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    static Picture stack(List<Path> files) {
        Picture first = using(files.get(0), picture -> picture);
        return first.stacked(
                Extent.unnamed(files.size()),
                (index, axis, from, count) -> using(files.get(index), picture -> {
                    if (!Arrays.equals(picture.shape(), first.shape())) {
                        throw new InputException("It is " + picture.kind() + ", but " + name(files.get(0)) + " is "
                                + first.kind() + ". Move images that do not belong to the stack out of the folder.");
                    }
                    return picture.slabs().read(axis, from, count);
                }));
    }

    /** Opens an image for one use, since a folder can have more files than a process may keep open. */
    private static <T> T using(Path file, Use<T> use) {
        return Guard.reading(Path.of(name(file)), () -> {
            byte[] head = FileBytes.head(file, 8);
            if (PhotoReader.isPng(head) || PhotoReader.isJpeg(head)) {
                return use.apply(Photo.open(file));
            }
            if (!TiffReader.isTiff(head)) {
                throw Guard.damaged("It does not begin as TIFF, PNG or JPEG does");
            }
            try (TiffFile tiff = new TiffFile(file)) {
                List<Picture> series = tiff.series();
                if (series.size() != 1) {
                    throw new InputException("It holds " + series.size()
                            + " kinds of page, but one is needed. Move it out of the folder.");
                }
                return use.apply(series.get(0));
            }
        });
    }
}
