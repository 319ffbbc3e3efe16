package io.dualflow.formats.npy;

import io.dualflow.core.InputException;
import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayReader;
import io.dualflow.formats.ReadOptions;
import io.dualflow.formats.array.Catalog;
import io.dualflow.formats.array.FileBytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Reads NPZ: a ZIP archive of NPY files, which may together be one SciPy sparse matrix. */
public final class NpzReader implements ArrayReader {
    private static final String SUFFIX = ".npy";

    @Override
    public String name() {
        return "npz";
    }

    @Override
    public boolean recognizes(Path file, byte[] head) {
        // Many formats are ZIP archives, so the first member's name decides, and leaves the others to their readers.
        int nameAt = 30;
        if (!FileBytes.matches(head, 0, "PK\3\4") || head.length < nameAt) {
            return false;
        }
        int nameLength = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getChar(26);
        return FileBytes.matches(head, nameAt + nameLength - SUFFIX.length(), SUFFIX)
                || FileBytes.extension(file).equals("npz");
    }

    @Override
    public ArrayFile open(Path file, ReadOptions options) throws IOException {
        long size = Files.size(file);
        ZipFile zip = new ZipFile(file.toFile());
        return Catalog.build(zip, catalog -> {
            Map<String, ZipMember> members = new LinkedHashMap<>();
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String name = entry.getName();
                if (name.endsWith(SUFFIX) && !name.startsWith("__MACOSX/")) {
                    members.put(name.substring(0, name.length() - SUFFIX.length()), new ZipMember(zip, entry, size));
                }
            }
            if (SparseNpz.isOne(members)) {
                catalog.add(new SparseNpz(members).entry());
                return;
            }
            for (Map.Entry<String, ZipMember> member : members.entrySet()) {
                list(catalog, member.getKey(), member.getValue());
            }
        });
    }

    private static void list(Catalog catalog, String name, ZipMember member) throws IOException {
        try {
            if (NpyHeader.read(member).isText()) {
                catalog.refuseText(name);
            } else {
                catalog.add(member.entry(name));
            }
        } catch (InputException e) {
            catalog.refuse(name, e);
        } finally {
            member.rewind();
        }
    }
}
