package io.dualflow.app.picture;

import io.dualflow.core.DenseArray;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;

/**
 * An image with the values that are to be black and white.
 *
 * @param image {@code [row, column]}, or {@code [row, column, 3]} for color
 * @param black the value at the dark end
 * @param white the value at the bright end
 */
public record Picture(DenseArray image, double black, double white) {
    /** The share of values at each end that may saturate, so that a few hot pixels do not dim the rest. */
    private static final double SATURATED = 0.001;

    private static final int SAMPLES = 10_007;

    /** Returns the picture that spans an image's values. */
    public static Picture whole(DenseArray image) {
        double[] values = image.values();
        double[] some = new double[Math.min(values.length, SAMPLES)];
        int count = 0;
        for (int i = 0; i < some.length; i++) {
            double value = values[(int) ((long) i * values.length / some.length)];
            if (Double.isFinite(value)) {
                some[count++] = value;
            }
        }
        Arrays.sort(some, 0, count);
        int cut = (int) (SATURATED * count);
        return new Picture(image, some[cut], some[Math.max(0, count - 1 - cut)]);
    }

    /** Returns another image on the same scale. */
    public Picture of(DenseArray other) {
        return new Picture(other, black, white);
    }

    /** Returns the picture with 0 at middle gray. */
    public Picture centered() {
        double reach = Math.max(Math.abs(black), Math.abs(white));
        return new Picture(image, -reach, reach);
    }

    /** Returns the picture as a PNG file. NaN takes the gray of 0. */
    public byte[] png() {
        double[] values = image.values();
        byte[] samples = new byte[values.length];
        double gain = white > black ? 255 / (white - black) : 0;
        for (int i = 0; i < values.length; i++) {
            int level = (int) (((Double.isNaN(values[i]) ? 0 : values[i]) - black) * gain + 0.5);
            samples[i] = (byte) Math.max(0, Math.min(255, level));
        }
        int[] shape = image.shape();
        return Png.encode(shape[0], shape[1], shape.length == 2 ? 1 : shape[2], samples);
    }

    /** Returns what the report needs to show the picture: its title, its PNG as a data URL, and its scale. */
    public Map<String, Object> panel(String title) {
        String source = "data:image/png;base64," + Base64.getEncoder().encodeToString(png());
        return Map.of("title", title, "image", source, "black", black, "white", white);
    }
}
