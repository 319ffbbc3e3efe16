package io.dualflow.formats.image;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import io.dualflow.formats.array.ElementType;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import org.jspecify.annotations.Nullable;

/** Decodes JPEG, fax and bit-packed pages with TwelveMonkeys, which is loaded when the first one is read. */
final class TiffDecoder implements Closeable {
    private final Path file;
    private @Nullable FileImageInputStream input;
    private @Nullable ImageReader reader;

    TiffDecoder(Path file) {
        this.file = file;
    }

    void read(int page, int from, int count, ElementType type, double[] values) throws IOException {
        if (reader == null) {
            input = new FileImageInputStream(file.toFile());
            reader = new TIFFImageReaderSpi().createReaderInstance(null);
            reader.setInput(input);
        }
        ImageReadParam part = reader.getDefaultReadParam();
        int columns = reader.getWidth(page);
        part.setSourceRegion(new Rectangle(0, from, columns, count));
        // read() would clamp floats to [0, 1] and invert some images.
        Raster raster = reader.readRaster(page, part);
        raster.getPixels(raster.getMinX(), raster.getMinY(), columns, count, values);
        for (int i = 0; i < values.length; i++) {
            values[i] = switch (type) {
                case INT8 -> (byte) (int) values[i];
                case INT16 -> (short) (int) values[i];
                case UINT32 -> (double) Integer.toUnsignedLong((int) values[i]);
                default -> values[i];
            };
        }
    }

    @Override
    public void close() throws IOException {
        if (input != null) {
            input.close();
        }
    }
}
