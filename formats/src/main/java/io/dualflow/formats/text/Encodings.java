package io.dualflow.formats.text;

import io.dualflow.formats.array.FileBytes;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.GZIPInputStream;

/** Finds how a file's bytes become characters. */
final class Encodings {
    private static final int HEAD = 4096;

    private Encodings() {}

    static boolean isGzip(byte[] head) {
        return FileBytes.matches(head, 0, "\u001f\u008b");
    }

    /** Opens a file, unpacking it if it is gzipped. */
    static InputStream bytes(Path file) throws IOException {
        boolean gzip = isGzip(FileBytes.head(file, 2));
        InputStream in = Files.newInputStream(file);
        try {
            return gzip ? new GZIPInputStream(in, 1 << 16) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** Returns the start of the unpacked file. */
    static byte[] head(Path file) throws IOException {
        try (InputStream in = bytes(file)) {
            return in.readNBytes(HEAD);
        }
    }

    /** Returns the start of a file as text, good enough to recognize a format by. */
    static String preview(byte[] head) {
        return new String(head, marked(head).orElse(StandardCharsets.UTF_8)).replace("\uFEFF", "");
    }

    static Charset detect(Path file) throws IOException {
        Optional<Charset> marked = marked(head(file));
        if (marked.isPresent()) {
            return marked.get();
        }
        if (decodes(file, StandardCharsets.UTF_8)) {
            return StandardCharsets.UTF_8;
        }
        // Digits and separators are the same in every Western code page; Latin-1 takes the bytes that 1252 lacks.
        Charset windows = Charset.forName("windows-1252");
        return decodes(file, windows) ? windows : StandardCharsets.ISO_8859_1;
    }

    private static boolean decodes(Path file, Charset charset) throws IOException {
        try (Reader reader = new InputStreamReader(bytes(file), charset.newDecoder())) {
            reader.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    /** Returns the encoding that a byte-order mark gives, or the zero bytes of unmarked UTF-16. */
    private static Optional<Charset> marked(byte[] head) {
        if (FileBytes.matches(head, 0, "\u00ff\u00fe\0\0")) {
            return Optional.of(Charset.forName("UTF-32LE"));
        }
        if (FileBytes.matches(head, 0, "\0\0\u00fe\u00ff")) {
            return Optional.of(Charset.forName("UTF-32BE"));
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (FileBytes.matches(head, 0, "\u00ff\u00fe") || zeros[1] - zeros[0] > head.length / 4) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        if (FileBytes.matches(head, 0, "\u00fe\u00ff") || zeros[0] - zeros[1] > head.length / 4) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return Optional.empty();
    }
}
