package io.dualflow.formats.scan;

import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.InputException;
import io.dualflow.core.NumericArray;
import io.dualflow.formats.ArrayInfo;
import io.dualflow.formats.ArrayLocation;
import io.dualflow.formats.Scan;
import io.dualflow.formats.array.Axes;
import io.dualflow.formats.array.Guard;
import io.dualflow.formats.array.Layout;
import io.dualflow.formats.array.OpenFile;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A scan whose slices are read from an open file when they are asked for. */
public final class StoredScan implements Scan {
    // The values of a NeXus image_key. Frames with any other, such as 3 for invalid or -1 for alignment, are left out.
    private static final int PROJECTION = 0;
    private static final int FLAT = 1;
    private static final int DARK = 2;

    private final OpenFile file;
    private final ArrayLocation location;
    private final ScanParts parts;
    private final Optional<double[]> keys;
    private final AxisOrder order;
    private final int frames;
    private final int slices;
    private final int bins;

    // With an image key, a slice's projections, flats and darks all come from one read.
    private int lastSlice = -1;
    private DenseArray lastFrames = DenseArray.of();

    public StoredScan(OpenFile file, ArrayLocation location) {
        this.file = file;
        this.location = location;
        parts = file.reading(() -> new ScanParts(file.contents(), location.name()));
        int[] shape = parts.data().shape();
        if (parts.data().color()) {
            throw new InputException(
                    location + " holds color images, but a scan has one value a pixel. Save it in gray.");
        }
        if (shape.length < 2 || shape.length > 3 || Layout.count(shape) == 0) {
            throw new InputException(location + " is " + NumericArray.describe(shape)
                    + ", but a scan is [view, bin] or [view, slice, bin].");
        }
        order = file.reading(parts::order);
        frames = shape[order.frame()];
        slices = shape.length == 2 ? 1 : shape[order.slice()];
        bins = shape[order.bin()];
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
            String units = parts.units(info);
            double factor = units.isBlank()
                    ? 1
                    : AngleUnits.degrees(units)
                            .orElseThrow(
                                    () -> new InputException(location.file() + ": #" + info.name() + " has the units "
                                            + Guard.quote(units)
                                            + ", which are not known as those of an angle. Set them to deg,"
                                            + " rad or mrad, or give the angles separately."));
            return Arrays.stream(kept).map(angle -> angle * factor).toArray();
        });
    }

    @Override
    public boolean convertsAngles() {
        return find(parts::angles)
                .filter(info -> AngleUnits.degrees(parts.units(info)).orElse(1) != 1)
                .isPresent();
    }

    @Override
    public Map<String, Double> geometry() {
        return parts.geometry().stream()
                .collect(Collectors.toMap(
                        info -> info.name().substring(ScanParts.GEOMETRY.length()), info -> values(info)[0]));
    }

    @Override
    public List<Axis> axes() {
        List<Axis> stored = file.axes(parts.data().name());
        Axis down = pixel(Axes.Y, stored, order.slice());
        Axis across = pixel(Axes.X, stored, order.bin());
        return Axes.isSpaced(down) || Axes.isSpaced(across) ? List.of(Axis.named(Axes.ANGLE), down, across) : List.of();
    }

    /** Takes the size that the file gives for its detector's pixels, if they are all alike, or else for the array's. */
    private Axis pixel(String name, List<Axis> stored, int axis) {
        Optional<ArrayInfo> size = find(() -> parts.pixelSize(name));
        double[] sizes = size.stream()
                .flatMapToDouble(info -> Arrays.stream(values(info)))
                .distinct()
                .limit(2)
                .toArray();
        if (sizes.length == 1) {
            return Axes.spaced(name, sizes[0], parts.units(size.orElseThrow()));
        }
        return stored.isEmpty() || axis < 0
                ? Axis.named(name)
                : new Axis(name, stored.get(axis).spacing(), stored.get(axis).unit());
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
        Optional<AxisOrder> labeled =
                shape.length < 2 || shape.length > 3 ? Optional.empty() : file.reading(() -> parts.order(stack));
        boolean swapped = order.bin() < order.slice();
        // Without labels the order is the usual one, unless the detector's own axes are swapped in the projections.
        AxisOrder usual = AxisOrder.usual(Math.min(3, Math.max(2, shape.length)));
        List<AxisOrder> orders = labeled.map(List::of).orElse(swapped ? List.of(order, usual) : List.of(usual, order));
        for (AxisOrder candidate : orders) {
            if (candidate.fits(shape, slices, bins)) {
                return candidate.arrange(
                        shape.length == 3
                                ? file.readSlice(stack.name(), candidate.slice(), slice)
                                : new DenseArray(shape, values(stack)));
            }
        }
        if (slices == 1 && Arrays.equals(shape, new int[] {bins})) {
            return new DenseArray(new int[] {1, bins}, values(stack));
        }
        // A single frame has the projections' order of slices and bins.
        if (Arrays.equals(shape, swapped ? new int[] {bins, slices} : new int[] {slices, bins})) {
            return new DenseArray(
                    new int[] {1, bins},
                    file.readSlice(stack.name(), swapped ? 1 : 0, slice).values());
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
        return file.reading(part);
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
