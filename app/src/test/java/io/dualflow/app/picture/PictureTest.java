package io.dualflow.app.picture;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.dualflow.core.DenseArray;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/** Our PNG files are read back by the JDK's decoder. */
class PictureTest {
    private static int[] levels(Picture picture) throws IOException {
        Raster raster = ImageIO.read(new ByteArrayInputStream(picture.png())).getRaster();
        assertEquals(picture.image().shape()[0], raster.getHeight());
        return raster.getPixels(0, 0, raster.getWidth(), raster.getHeight(), (int[]) null);
    }

    private static DenseArray row(double... values) {
        return new DenseArray(new int[] {1, values.length}, values);
    }

    @Test
    void grayIsLinearAndClipsAndShowsNanAsZero() throws IOException {
        DenseArray image = new DenseArray(new int[] {2, 3}, new double[] {-1, 4, 2, -9, 9, Double.NaN});

        assertArrayEquals(new int[] {0, 255, 153, 0, 255, 51}, levels(new Picture(image, -1, 4)));
    }

    @Test
    void colorKeepsTheOrderOfItsChannels() throws IOException {
        DenseArray image = new DenseArray(new int[] {1, 2, 3}, new double[] {10, 20, 30, 40, 50, 60});

        assertArrayEquals(new int[] {10, 20, 30, 40, 50, 60}, levels(new Picture(image, 0, 255)));
    }

    @Test
    void aCenteredPictureHasZeroAtMiddleGray() throws IOException {
        assertArrayEquals(
                new int[] {64, 128, 255}, levels(Picture.whole(row(-1, 0, 2)).centered()));
    }

    @Test
    void anImageWithoutContrastIsBlack() throws IOException {
        assertArrayEquals(new int[2], levels(Picture.whole(row(7, 7))));
        assertArrayEquals(new int[2], levels(Picture.whole(row(Double.NaN, Double.NaN))));
    }

    @Test
    void aHotPixelDoesNotDimTheRest() {
        double[] values = IntStream.range(0, 2000).mapToDouble(i -> i % 100).toArray();
        values[5] = 1e9;
        values[6] = Double.NEGATIVE_INFINITY;
        Picture picture = Picture.whole(row(values));

        assertEquals(0, picture.black());
        assertEquals(99, picture.white());
    }
}
