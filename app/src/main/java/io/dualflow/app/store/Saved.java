package io.dualflow.app.store;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.dualflow.app.problem.Problem;
import io.dualflow.core.Heap;
import io.dualflow.core.InputException;
import io.dualflow.formats.AtomicFile;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * A checkpoint, or a finished item of a batch.
 *
 * <p>On disk, big-endian: the 8 bytes {@code DUALFLOW}, the format as 4 bytes, the header as JSON after its length in
 * 4 bytes, the number of arrays, each array as its name, its length and its doubles, and last a CRC-32C of all that.
 *
 * @param header the fingerprint of the inputs, and for a finished item its summary
 * @param arrays the state of a run, or a solution
 */
public record Saved(JsonObject header, Map<String, double[]> arrays) {
    private static final byte[] MAGIC = "DUALFLOW".getBytes(StandardCharsets.US_ASCII);
    private static final int BLOCK = 1024;

    /** Writes the file whole or not at all. */
    public void write(Path file) {
        AtomicFile.write(file, this::writeTo);
    }

    /** Does the same without waiting for the disk, so a power cut may leave the file empty. */
    void writeQuickly(Path file) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        writeTo(bytes);
        Path temporary = file.resolveSibling(
                ".dualflow-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        Files.move(Files.write(temporary, bytes.toByteArray()), file, StandardCopyOption.ATOMIC_MOVE);
    }

    private void writeTo(OutputStream stream) throws IOException {
        CheckedOutputStream checked = new CheckedOutputStream(stream, new CRC32C());
        DataOutputStream out = new DataOutputStream(checked);
        out.write(MAGIC);
        out.writeInt(Problem.FORMAT);
        byte[] json = header.toString().getBytes(StandardCharsets.UTF_8);
        out.writeInt(json.length);
        out.write(json);
        out.writeInt(arrays.size());
        ByteBuffer block = ByteBuffer.allocate(BLOCK * Double.BYTES);
        for (Map.Entry<String, double[]> entry : arrays.entrySet()) {
            double[] values = entry.getValue();
            out.writeUTF(entry.getKey());
            out.writeInt(values.length);
            for (int at = 0; at < values.length; at += BLOCK) {
                int count = Math.min(BLOCK, values.length - at);
                block.asDoubleBuffer().put(values, at, count);
                out.write(block.array(), 0, count * Double.BYTES);
            }
        }
        out.writeInt((int) checked.getChecksum().getValue());
    }

    /** Reads a file. No length in it is trusted before the checksum has passed. */
    public static Saved read(Path file) {
        try {
            verify(file);
            try (DataInputStream in = open(file)) {
                in.skipNBytes(MAGIC.length + Integer.BYTES);
                String json = new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
                Map<String, double[]> arrays = new HashMap<>();
                ByteBuffer block = ByteBuffer.allocate(BLOCK * Double.BYTES);
                for (int left = in.readInt(); left > 0; left--) {
                    String name = in.readUTF();
                    double[] values = new double[Heap.arrayLength(file.toString(), in.readInt())];
                    for (int at = 0; at < values.length; at += BLOCK) {
                        int count = Math.min(BLOCK, values.length - at);
                        in.readFully(block.array(), 0, count * Double.BYTES);
                        block.asDoubleBuffer().get(values, at, count);
                    }
                    arrays.put(name, values);
                }
                return new Saved(JsonParser.parseString(json).getAsJsonObject(), arrays);
            }
        } catch (IOException e) {
            throw new InputException(file + " cannot be read: " + e, e);
        }
    }

    private static void verify(Path file) throws IOException {
        long body = Files.size(file) - Integer.BYTES;
        try (DataInputStream in = open(file)) {
            byte[] head = in.readNBytes(MAGIC.length + Integer.BYTES);
            if (body < MAGIC.length + Integer.BYTES || !Arrays.equals(head, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
                throw damaged(file, "it does not begin as a checkpoint does");
            }
            int format = ByteBuffer.wrap(head).getInt(MAGIC.length);
            if (format > Problem.FORMAT) {
                throw new InputException(
                        file + " has format " + format + ", from a newer DualFlow; this one reads format "
                                + Problem.FORMAT + ". Upgrade to resume it. Nothing was changed.");
            }
            CRC32C checksum = new CRC32C();
            checksum.update(head);
            byte[] block = new byte[BLOCK * Double.BYTES];
            for (long left = body - head.length; left > 0; left -= block.length) {
                int count = (int) Math.min(left, block.length);
                in.readFully(block, 0, count);
                checksum.update(block, 0, count);
            }
            if (in.readInt() != (int) checksum.getValue()) {
                throw damaged(file, "its checksum does not match");
            }
        }
    }

    private static DataInputStream open(Path file) throws IOException {
        return new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
    }

    private static InputException damaged(Path file, String why) {
        return new InputException(file + " is damaged: " + why + ". Restore it from a copy, or move it away and resume"
                + " again to redo that part from its start. Nothing was changed.");
    }
}
