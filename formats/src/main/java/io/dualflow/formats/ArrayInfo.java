package io.dualflow.formats;

/**
 * What a file says of an array before it is read.
 *
 * @param name what follows {@code #} to pick it
 * @param shape the length of each axis
 * @param type the stored element type in NumPy's words, such as {@code uint16}; {@code uint8 color} for a color image
 * @param sparse whether it reads as a {@code SparseArray}
 */
public record ArrayInfo(String name, int[] shape, String type, boolean sparse) {

    public ArrayInfo {
        shape = shape.clone();
    }

    @Override
    public int[] shape() {
        return shape.clone();
    }

    /** Tells whether the last axis holds an image's channels: gray and alpha (2), RGB (3) or RGB and alpha (4). */
    public boolean color() {
        return type.endsWith(" color");
    }
}
