package io.dualflow.operators.tomography.kernel;

/**
 * The inner loops of a cone, in plain Java. They work on vertical columns, of voxels or of the detector, each with
 * {@link #ROOM} of padding on both sides. The vector subclass may read an input's padding, which must hold zeros, and
 * may write past an output's end to the end of a vector.
 */
public sealed class TapKernel permits VectorTapKernel {

    static final int MOST_LANES = 16;

    /** The padding between columns. It holds a vector that begins on a column's last point, and four taps. */
    public static final int ROOM = 2 * MOST_LANES;

    /** Returns the distance from one column of this length to the next. */
    public static int spacing(int length) {
        return ((length + MOST_LANES - 1) & -MOST_LANES) + ROOM;
    }

    /**
     * Adds {@code gain · Σ in[j] · hat(sharpness · (start + slope · i − j))} to {@code out[i]}, where
     * {@code hat(u) = max(0, 1 − |u|)}. With a sharpness of 1 that is linear interpolation. Its transpose has the
     * inverse map, and the first one's slope as its sharpness.
     */
    public void resample(Column in, Column out, double start, double slope, double sharpness, float gain) {
        double reach = 1 / sharpness;
        for (int i = 0; i < out.length; i++) {
            double place = start + slope * i;
            int last = Math.min(in.length - 1, (int) (place + reach));
            float sum = 0;
            for (int j = Math.max(0, (int) (place - reach + 1)); j <= last; j++) {
                sum += in.values[in.origin + j] * (float) Ray.positive(1 - sharpness * Math.abs(place - j));
            }
            out.values[out.origin + i] += gain * sum;
        }
    }

    /** Interpolates linearly between a column and the one that starts {@code next} elements later. */
    public void mix(Column in, int next, float share, Column out) {
        for (int i = 0; i < in.length; i++) {
            float own = in.values[in.origin + i];
            out.values[out.origin + i] = own + share * (in.values[in.origin + next + i] - own);
        }
    }

    /** The transpose of {@link #mix}. It adds to both columns, and leaves its input 0. */
    public void share(Column in, Column out, int next, float share) {
        for (int i = 0; i < in.length; i++) {
            float value = in.values[in.origin + i];
            out.values[out.origin + i] += value - share * value;
            out.values[out.origin + next + i] += share * value;
            in.values[in.origin + i] = 0;
        }
    }

    /** A cursor on one column. It is moved and not allocated anew, since one is needed for each ray on each line. */
    public static final class Column {
        final float[] values;
        final int length;
        int origin = ROOM;

        public Column(float[] values, int length) {
            this.values = values;
            this.length = length;
        }

        public Column at(int index) {
            origin = index;
            return this;
        }
    }
}
