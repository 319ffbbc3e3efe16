package io.dualflow.formats.array;

import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.ArrayFile;
import io.dualflow.formats.ArrayInfo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Stands between the caller and any reader's file: resolves names, takes turns, and words every failure. */
public final class OpenFile implements ArrayFile {
    private final Path path;
    private final ArrayFile source;
    private final Contents contents;

    public OpenFile(Path path, ArrayFile source, Contents.Convention convention) {
        this.path = path;
        this.source = source;
        this.contents = new Contents(source, convention);
    }

    public ArrayFile source() {
        return source;
    }

    public Contents contents() {
        return contents;
    }

    @Override
    public List<ArrayInfo> arrays() {
        return contents.all();
    }

    @Override
    public NumericArray read(String name) {
        return reading(() -> source.read(resolve(name)));
    }

    @Override
    public DenseArray readSlice(String name, int axis, int index) {
        return reading(() -> source.readSlice(resolve(name), axis, index));
    }

    @Override
    public List<Axis> axes(String name) {
        return reading(() -> source.axes(resolve(name)));
    }

    /** Runs something that reads the file, in its turn. */
    public synchronized <T> T reading(Guard.Action<T> action) {
        return Guard.reading(path, action);
    }

    private String resolve(String name) {
        return source instanceof Tabular ? name : contents.resolve(name).name();
    }

    @Override
    public synchronized void close() {
        try {
            source.close();
        } catch (IOException e) {
            throw new InputException(path + ": " + Guard.explain(e), e);
        }
    }
}
