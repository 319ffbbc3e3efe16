package io.dualflow.formats.image;

import io.dualflow.core.Heap;
import io.dualflow.formats.array.FileBytes;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Layout;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;

/** A PNG or JPEG, decoded by the JDK to the samples that it stores. Only a PNG's palette is looked up. */
final class Photo {
    private static final int PNG_HEADER_BYTES = 26;
    private static final int PALETTE = 3;

    /** The channels of each PNG color type. The JDK may add one for a transparent color, which is not data. */
    private static final int[] PNG_CHANNELS = {1, 0, 3, 1, 2, 0, 4};

    private static final byte MARKER = (byte) 0xff;
    private static final byte START_OF_SCAN = (byte) 0xda;
    private static final byte PROFILE = (byte) 0xe2;
    private static final byte COMMENT = (byte) 0xfe;

    private static final Pattern DAMAGE = Pattern.compile("(?i)truncated|premature|bad huffman");

    @FunctionalInterface
    private interface Use<T> {
        T apply(ImageReader reader) throws IOException;
    }

    private Photo() {}

    static Picture open(Path file) throws IOException {
        byte[] head = FileBytes.head(file, PNG_HEADER_BYTES);
        boolean png = PhotoReader.isPng(head);
        return using(file, png, reader -> {
            int rows = reader.getHeight(0);
            int columns = reader.getWidth(0);
            ImageTypeSpecifier stored = reader.getImageTypes(0).next();
            int colorType = png ? head[PNG_HEADER_BYTES - 1] : -1;
            IndexColorModel palette = colorType == PALETTE ? (IndexColorModel) stored.getColorModel() : null;
            int channels =
                    palette != null ? (isGray(palette) ? 1 : 3) : png ? PNG_CHANNELS[colorType] : stored.getNumBands();
            String type = png && head[PNG_HEADER_BYTES - 2] == 16 ? "uint16" : "uint8";
            return Picture.of(rows, columns, channels, type, (axis, from, count) -> {
                Heap.require("An image of " + rows + " x " + columns, (double) rows * columns * channels);
                double[] values = Layout.allocate(count, columns, channels);
                copy(using(file, png, again -> again.read(0).getRaster()), from, channels, palette, values);
                return values;
            });
        });
    }

    private static <T> T using(Path file, boolean png, Use<T> use) throws IOException {
        ImageReader reader =
                ImageIO.getImageReadersByFormatName(png ? "png" : "jpeg").next();
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
        try (ImageInputStream input = png ? new FileImageInputStream(file.toFile()) : withoutProfile(file)) {
            reader.setInput(input, true, true);
            T result = use.apply(reader);
            // The JPEG decoder paints what is missing gray, and only warns.
            for (String warning : warnings) {
                if (DAMAGE.matcher(warning).find()) {
                    throw Guard.damaged("The decoder reports " + Guard.quote(warning));
                }
            }
            return result;
        } finally {
            reader.dispose();
        }
    }

    /** The JDK converts a JPEG from its color profile to sRGB, so the profile's segments are turned into comments. */
    private static ImageInputStream withoutProfile(Path file) throws IOException {
        Heap.require("The file", 2.0 * Files.size(file));
        byte[] jpeg = Files.readAllBytes(file);
        for (int at = 2; at + 3 < jpeg.length && jpeg[at + 1] != START_OF_SCAN; ) {
            if (jpeg[at] != MARKER || jpeg[at + 1] == MARKER) {
                at++;
                continue;
            }
            jpeg[at + 1] = jpeg[at + 1] == PROFILE ? COMMENT : jpeg[at + 1];
            at += 2 + ByteBuffer.wrap(jpeg).getChar(at + 2);
        }
        return new MemoryCacheImageInputStream(new ByteArrayInputStream(jpeg));
    }

    private static boolean isGray(IndexColorModel palette) {
        return IntStream.range(0, palette.getMapSize())
                .allMatch(i -> palette.getRed(i) == palette.getGreen(i) && palette.getRed(i) == palette.getBlue(i));
    }

    private static void copy(
            Raster raster, int from, int channels, @Nullable IndexColorModel palette, double[] values) {
        for (int i = 0; i < values.length; i++) {
            int pixel = i / channels;
            int channel = i % channels;
            int sample = raster.getSample(
                    pixel % raster.getWidth(), from + pixel / raster.getWidth(), palette == null ? channel : 0);
            values[i] = palette == null ? sample : (palette.getRGB(sample) >> (16 - 8 * channel)) & 0xff;
        }
    }
}
