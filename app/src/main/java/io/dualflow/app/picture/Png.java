package io.dualflow.app.picture;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes 8-bit PNG. ImageIO would load the desktop classes into every run, which takes longer than a small solve. */
final class Png {
    private static final long SIGNATURE = 0x89504E470D0A1A0AL;

    private Png() {}

    /** Takes 1 channel for gray, or 3 for color. */
    static byte[] encode(int rows, int columns, int channels, byte[] samples) {
        int width = columns * channels;
        byte[] lines = new byte[rows * (width + 1)];
        for (int row = 0; row < rows; row++) {
            // Each line starts with its filter, which is 0 for none.
            System.arraycopy(samples, row * width, lines, row * (width + 1) + 1, width);
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        deflater.setInput(lines);
        deflater.finish();
        byte[] block = new byte[1 << 16];
        while (!deflater.finished()) {
            packed.write(block, 0, deflater.deflate(block));
        }
        deflater.end();
        ByteBuffer file = ByteBuffer.allocate(packed.size() + 57).putLong(SIGNATURE);
        chunk(
                file,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(columns)
                        .putInt(rows)
                        .put((byte) 8)
                        .put((byte) (channels - 1))
                        .array());
        chunk(file, "IDAT", packed.toByteArray());
        chunk(file, "IEND", new byte[0]);
        return file.array();
    }

    private static void chunk(ByteBuffer file, String type, byte[] content) {
        byte[] name = type.getBytes(StandardCharsets.US_ASCII);
        CRC32 checksum = new CRC32();
        checksum.update(name);
        checksum.update(content);
        file.putInt(content.length).put(name).put(content).putInt((int) checksum.getValue());
    }
}
