package io.dualflow.formats.image;

/** The numbers of the TIFF fields that describe pixels. */
public final class TiffTag {
    public static final int SUBFILE_TYPE = 254;
    public static final int OLD_SUBFILE_TYPE = 255;
    public static final int WIDTH = 256;
    public static final int HEIGHT = 257;
    public static final int BITS = 258;
    public static final int COMPRESSION = 259;
    public static final int PHOTOMETRIC = 262;
    public static final int FILL_ORDER = 266;
    public static final int DESCRIPTION = 270;
    public static final int STRIP_OFFSETS = 273;
    public static final int SAMPLES = 277;
    public static final int ROWS_PER_STRIP = 278;
    public static final int STRIP_BYTES = 279;
    public static final int X_RESOLUTION = 282;
    public static final int Y_RESOLUTION = 283;
    public static final int PLANAR = 284;
    public static final int RESOLUTION_UNIT = 296;
    public static final int PREDICTOR = 317;
    public static final int TILE_WIDTH = 322;
    public static final int TILE_HEIGHT = 323;
    public static final int TILE_OFFSETS = 324;
    public static final int TILE_BYTES = 325;
    public static final int SUBDIRECTORIES = 330;
    public static final int SAMPLE_FORMAT = 339;
    public static final int DEPTH = 32997;

    /** MetaMorph's STK has an entry in this field for each plane. */
    public static final int STK_PLANES = 33629;

    private TiffTag() {}
}
