package io.dualflow.formats.hdf5;

import io.dualflow.core.Heap;
import io.dualflow.core.InputException;
import io.dualflow.formats.array.ByteSource;
import io.dualflow.formats.array.FileBytes;
import io.jhdf.HdfFile;
import io.jhdf.storage.HdfBackingStorage;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An open HDF5 file. It shares a family with the files that it refers to, and closing one closes them all. */
final class Hdf5File implements ByteSource, Closeable {
    private final Path path;
    private final HdfFile file;
    private final long size;
    private final Map<Path, Hdf5File> family;
    private final Map<Long, Node> nodes = new HashMap<>();

    private Hdf5File(Path path, Map<Path, Hdf5File> family) throws IOException {
        this.path = path;
        this.family = family;
        size = Files.size(path);
        file = new HdfFile(path);
    }

    static Hdf5File open(Path path) throws IOException {
        return open(path, new HashMap<>());
    }

    private static Hdf5File open(Path path, Map<Path, Hdf5File> family) throws IOException {
        Path real = path.toRealPath();
        Hdf5File opened = family.get(real);
        if (opened == null) {
            if (!Files.isRegularFile(real)) {
                throw new NoSuchFileException(path.toString());
            }
            opened = new Hdf5File(path.toAbsolutePath(), family);
            try {
                opened.require(0, (double) opened.storage().getSuperblock().getEndOfFileAddress());
            } catch (InputException e) {
                opened.file.close();
                throw e;
            }
            family.put(real, opened);
        }
        return opened;
    }

    /** Opens a file that this one names. As HDF5 does, it looks beside this one for a file that has been moved. */
    Hdf5File other(String name) throws IOException {
        if (name.equals(".")) {
            return this;
        }
        String last = name.substring(name.lastIndexOf('/') + 1);
        for (Path from : List.of(path, path.toRealPath())) {
            Path named = from.resolveSibling(name);
            Path found = Files.exists(named) || !name.startsWith("/") ? named : from.resolveSibling(last);
            if (Files.exists(found)) {
                return open(found, family);
            }
        }
        throw new InputException("There is no such file. Keep linked files together.");
    }

    Node root() throws IOException {
        return node(file.getAddress());
    }

    Node node(long address) throws IOException {
        Node node = nodes.get(address);
        if (node == null) {
            node = new Node(this, path + "@" + address, Header.read(this, address));
            nodes.put(address, node);
        }
        return node;
    }

    HdfBackingStorage storage() {
        return file.getHdfBackingStorage();
    }

    /** Takes an address from a structure of this file. */
    long address(ByteBuffer fields) {
        return Fields.address(fields, storage().getSizeOfOffsets());
    }

    /** Takes a length from a structure of this file. */
    long length(ByteBuffer fields) {
        return Fields.unsigned(fields, storage().getSizeOfLengths());
    }

    void require(long position, double length) {
        FileBytes.requireWithin(size, position, length);
    }

    @Override
    public ByteBuffer read(long position, int length) {
        require(position, length);
        Heap.require("A block of it", length);
        return storage().readBufferFromAddress(position, length);
    }

    @Override
    public void close() {
        family.values().forEach(member -> member.file.close());
    }
}
