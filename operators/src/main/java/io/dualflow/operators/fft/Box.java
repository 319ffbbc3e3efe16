package io.dualflow.operators.fft;

/**
 * Where an array lies in a larger frame, which is zero elsewhere. An image is one plane, and a curve is one column of
 * it.
 *
 * @param plane its first plane in the frame
 * @param row its first row
 * @param column its first column
 */
public record Box(int plane, int row, int column, int planes, int rows, int columns) {
    public static Box of(int[] shape) {
        return of(new int[shape.length], shape);
    }

    public static Box of(int[] offsets, int[] shape) {
        return switch (shape.length) {
            case 1 -> new Box(0, offsets[0], 0, 1, shape[0], 1);
            case 2 -> new Box(0, offsets[0], offsets[1], 1, shape[0], shape[1]);
            default -> new Box(offsets[0], offsets[1], offsets[2], shape[0], shape[1], shape[2]);
        };
    }
}
