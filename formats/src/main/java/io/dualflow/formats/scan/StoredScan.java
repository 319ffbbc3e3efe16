package io.dualflow.formats.scan;

import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.ArrayInfo;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.Scan;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Layout;
import io.dualflow.formats.array.OpenFile;
import java.util.Arrays;
import java.util.Optional;

/** A scan whose slices are read from an open file when they are asked for. */
public final class StoredScan implements Scan {
    // The values of a NeXus image_key. Frames with any other, such as 3 for invalid, are left out.
    private static final int PROJECTION = 0;
    private static final int FLAT = 1;
    private static final int DARK = 2;

    private final OpenFile file;
    private final ArrayLocation location;
    private final ScanParts parts;
    private final Optional<double[]> keys;
    private final int frames;
    private final int slices;
    private final int bins;

    // With an image key, a slice's projections, flats and darks all come from one read.
    private int lastSlice = -1;
    private DenseArray lastFrames = DenseArray.of();

    public StoredScan(OpenFile file, ArrayLocation location) {
        this.file = file;
        this.location = location;
        parts = Guard.reading(location.file(), () -> new ScanParts(file.contents(), location.name()));
        int[] shape = parts.data().shape();
        if (parts.data().color()) {
            throw new InputException(
                    location + " holds color images, but a scan has one value a pixel. Save it in gray.");
        }
        if (shape.length < 2 || shape.length > 3 || Layout.count(shape) == 0) {
            throw new InputException(location + " is " + NumericArray.describe(shape)
                    + ", but a scan is [view, bin] or [view, slice, bin].");
        }
        int sliceAxis = parts.sliceAxis(parts.data());
        frames = shape.length == 2 ? shape[0] : shape[1 - sliceAxis];
        slices = shape.length == 2 ? 1 : shape[sliceAxis];
        bins = shape[shape.length - 1];
        keys = find(parts::imageKey).map(this::values);
        if (keys.isPresent() && (keys.get().length != frames || count(PROJECTION) == 0)) {
            throw new InputException(location + " has " + frames + " frames, but its image_key has " + keys.get().length
                    + " values, of which " + count(PROJECTION)
                    + " mark a projection. It needs one value a frame, with 0 for projections.");
        }
    }

    @Override
    public int views() {
        return keys.isPresent() ? count(PROJECTION) : frames;
    }

    @Override
    public int slices() {
        return slices;
    }

    @Override
    public int bins() {
        return bins;
    }

    @Override
    public DenseArray sinogram(int slice) {
        requireSlice(slice);
        return keys.isPresent() ? keyed(slice, PROJECTION) : frames(parts.data(), slice);
    }

    @Override
    public Optional<DenseArray> flats(int slice) {
        return reference(slice, FLAT, parts::flats);
    }

    @Override
    public Optional<DenseArray> darks(int slice) {
        return reference(slice, DARK, parts::darks);
    }

    @Override
    public Optional<double[]> angles() {
        return find(parts::angles).map(info -> {
            double[] stored = values(info);
            double[] kept = keys.isPresent() && stored.length == frames ? select(stored, 1, PROJECTION) : stored;
            double factor = parts.toDegrees(info);
            return Arrays.stream(kept).map(angle -> angle * factor).toArray();
        });
    }

    private Optional<DenseArray> reference(int slice, int key, Guard.Action<Optional<ArrayInfo>> separate) {
        requireSlice(slice);
        if (count(key) > 0) {
            return Optional.of(keyed(slice, key));
        }
        return find(separate).filter(info -> Layout.count(info.shape()) > 0).map(info -> frames(info, slice));
    }

    /** Returns one slice of a stack of frames, or of a single frame, as [frame, bin]. */
    private DenseArray frames(ArrayInfo stack, int slice) {
        int[] shape = stack.shape();
        boolean binsFit = shape.length > 0 && shape[shape.length - 1] == bins;
        if (binsFit && shape.length == 3 && shape[parts.sliceAxis(stack)] == slices) {
            return file.readSlice(stack.name(), parts.sliceAxis(stack), slice);
        }
        if (binsFit && shape.length <= 2 && slices == 1) {
            double[] values = values(stack);
            return new DenseArray(new int[] {values.length / bins, bins}, values);
        }
        if (binsFit && shape.length == 2 && shape[0] == slices) {
            return new DenseArray(
                    new int[] {1, bins}, file.readSlice(stack.name(), 0, slice).values());
        }
        throw new InputException(location.file() + ": #" + stack.name() + " is " + NumericArray.describe(shape)
                + ", but the scan's frames are " + slices + " x " + bins + ". Crop or bin them alike.");
    }

    private synchronized DenseArray keyed(int slice, int key) {
        if (slice != lastSlice) {
            lastFrames = frames(parts.data(), slice);
            lastSlice = slice;
        }
        return new DenseArray(new int[] {count(key), bins}, select(lastFrames.values(), bins, key));
    }

    private double[] select(double[] rows, int width, int key) {
        double[] all = keys.orElseThrow();
        double[] chosen = new double[count(key) * width];
        int at = 0;
        for (int frame = 0; frame < frames; frame++) {
            if (all[frame] == key) {
                System.arraycopy(rows, frame * width, chosen, width * at++, width);
            }
        }
        return chosen;
    }

    private int count(int key) {
        return keys.isEmpty()
                ? 0
                : (int) Arrays.stream(keys.get()).filter(value -> value == key).count();
    }

    private Optional<ArrayInfo> find(Guard.Action<Optional<ArrayInfo>> part) {
        return Guard.reading(location.file(), part);
    }

    private double[] values(ArrayInfo info) {
        return Guard.reading(location.file(), file.read(info.name())::toDense).values();
    }

    private void requireSlice(int slice) {
        if (slice < 0 || slice >= slices) {
            throw new InputException(
                    location + " has the slices 0 to " + (slices - 1) + ", but " + slice + " was asked for.");
        }
    }

    @Override
    public void close() {
        file.close();
    }
}
