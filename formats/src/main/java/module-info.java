/** Arrays to and from files. */
module io.dualflow.formats {
    requires transitive io.dualflow.core;
    requires aircompressor;
    requires com.twelvemonkeys.imageio.core;
    requires com.twelvemonkeys.imageio.tiff;
    requires io.jhdf;
    requires java.desktop;
    requires org.slf4j;
    requires us.hebi.matlab.mat.mfl.core;

    // jHDF, mfl and aircompressor are automatic modules, so they cannot ask for what they need themselves.
    requires jdk.unsupported;
    requires org.apache.commons.lang3;

    exports io.dualflow.formats;

    uses io.dualflow.formats.ArrayReader;

    provides io.dualflow.formats.ArrayReader with
            io.dualflow.formats.npy.NpyReader,
            io.dualflow.formats.npy.NpzReader,
            io.dualflow.formats.text.XlsxReader,
            io.dualflow.formats.mat.Mat5Reader,
            io.dualflow.formats.image.TiffReader,
            io.dualflow.formats.image.PhotoReader,
            io.dualflow.formats.image.FolderReader,
            io.dualflow.formats.image.NikonReader,
            io.dualflow.formats.fits.FitsReader,
            io.dualflow.formats.hdf5.Hdf5Reader,
            io.dualflow.formats.text.MatrixMarketReader,
            io.dualflow.formats.text.TextTableReader;
}
