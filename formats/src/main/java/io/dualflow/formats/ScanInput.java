package io.dualflow.formats;

import io.dualflow.core.Axis;
import io.dualflow.core.DenseArray;
import io.dualflow.core.Heap;
import io.dualflow.core.Input;
import io.dualflow.core.InputException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** A stack of a scan's frames, {@code [frame, slice, bin]}, that is read from its file a slice at a time. */
record ScanInput(String name, Scan scan, int frames, IntFunction<DenseArray> slices) implements Input {
    static Input of(String name, Scan scan) {
        return new ScanInput(name, scan, scan.views(), scan::sinogram);
    }

    @Override
    public int[] shape() {
        return new int[] {frames, scan.slices(), scan.bins()};
    }

    @Override
    public DenseArray read() {
        int bins = scan.bins();
        double[] all = new double[Heap.arrayLength(name, frames, scan.slices(), bins)];
        for (int slice = 0; slice < scan.slices(); slice++) {
            double[] rows = slices.apply(slice).values();
            for (int frame = 0; frame < frames; frame++) {
                System.arraycopy(rows, frame * bins, all, (frame * scan.slices() + slice) * bins, bins);
            }
        }
        return new DenseArray(shape(), all);
    }

    @Override
    public DenseArray slice(int axis, int index) {
        return axis == 1 ? slices.apply(index) : Input.super.slice(axis, index);
    }

    @Override
    public List<Axis> axes() {
        return scan.axes();
    }

    @Override
    public Optional<Input> part(String part) {
        return switch (part) {
            case "flats" -> stack(part, scan::flats);
            case "darks" -> stack(part, scan::darks);
            case "angles" ->
                scan.angles()
                        .map(angles -> new LoadedInput(
                                part, DenseArray.of(angles), scan.convertsAngles() ? List.of("degrees") : List.of()));
            default ->
                Optional.ofNullable(scan.geometry().get(part))
                        .map(value -> new LoadedInput(part, DenseArray.of(value), List.of()));
        };
    }

    /** Any slice tells whether there are such frames. One that is damaged fails by itself when its turn comes. */
    private Optional<Input> stack(String part, IntFunction<Optional<DenseArray>> read) {
        for (int slice = 0; ; slice++) {
            try {
                return read.apply(slice)
                        .map(rows -> new ScanInput(
                                part,
                                scan,
                                rows.shape()[0],
                                other -> read.apply(other).orElseThrow()));
            } catch (InputException e) {
                if (slice == scan.slices() - 1) {
                    throw e;
                }
            }
        }
    }
}
