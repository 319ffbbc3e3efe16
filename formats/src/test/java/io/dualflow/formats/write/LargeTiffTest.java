package io.dualflow.formats.write;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.io.FileInfo;
import ij.io.FileOpener;
import ij.io.TiffDecoder;
import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.Formats;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pixels of these stacks are a hole in the file, but for the last. */
class LargeTiffTest {
    private static final int SIDE = 1024;

    @ParameterizedTest
    @ValueSource(ints = {1023, 1024, 1500})
    void aStackOnEitherSideOfFourGigabytesOpens(int pages, @TempDir Path folder) throws IOException {
        byte[] prefix = TiffPrefix.of(new int[] {pages, SIDE, SIDE}, List.of()).prefix();
        Path file = Files.write(folder.resolve("large.tif"), prefix);
        long pageBytes = (long) SIDE * SIDE * Float.BYTES;
        try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
            ByteBuffer last = ByteBuffer.allocate(Float.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putFloat(0, 7);
            out.write(last, prefix.length + pages * pageBytes - Float.BYTES);
        }
        try (ArrayFile ours = Formats.load().open(file)) {
            assertArrayEquals(
                    new int[] {pages, SIDE, SIDE}, ours.arrays().get(0).shape());
            assertEquals(7, ours.readSlice("", 0, pages - 1).values()[SIDE * SIDE - 1]);
        }

        // ImageJ's virtual stack does the same, but needs a display.
        FileInfo[] listed = new TiffDecoder(folder + File.separator, "large.tif").getTiffInfo();
        FileInfo page = listed[listed.length - 1];
        assertEquals(pages, listed.length * page.nImages);
        page.longOffset = page.getOffset() + (page.nImages - 1) * pageBytes;
        page.nImages = 1;
        assertEquals(7, new FileOpener(page).openProcessor().getf(SIDE - 1, SIDE - 1));
    }
}
