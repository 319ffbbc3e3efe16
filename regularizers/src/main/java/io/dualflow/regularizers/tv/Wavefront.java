package io.dualflow.regularizers.tv;

import io.dualflow.core.kernel.Parallel;

/**
 * Runs several TV iterations in one pass over memory, with the very result of running them one after another.
 *
 * <p>An iteration reads no further than one layer (a row, or a slice) to each side. So iteration {@code k + 1} can
 * follow one layer behind iteration {@code k}, while those layers are still in the cache. Each thread does this on a
 * block that narrows by a layer at each end with every iteration; the wedges left between blocks are done afterwards.
 */
record Wavefront(TvGrid grid, TvKernel kernel, double[] momenta) {

    void run(int iterations) {
        int layers = grid.lines() / linesPerLayer();
        int blocks = Math.max(1, Math.min(Parallel.threads(), layers / 4));
        int depth = blocks == 1 ? iterations : layers / blocks / 2;
        long layerWork = 4L * linesPerLayer() * grid.columns();
        for (int done = 0; done < iterations; done += depth) {
            int first = done;
            int count = Math.min(depth, iterations - done);
            Parallel.forRange(blocks, layerWork * layers / blocks * count, (from, to) -> {
                for (int block = from; block < to; block++) {
                    block(layers * block / blocks, layers * (block + 1) / blocks, layers, first, count);
                }
            });
            Parallel.forRange(blocks - 1, layerWork * count * count, (from, to) -> {
                for (int seam = from; seam < to; seam++) {
                    wedge(layers * (seam + 1) / blocks, first, count);
                }
            });
        }
    }

    private void block(int start, int end, int layers, int first, int count) {
        for (int front = start; front <= end + count; front++) {
            for (int k = 1; k <= count; k++) {
                // A block does not narrow at the border of the image.
                int low = start == 0 ? 0 : start + k;
                int high = end == layers ? end : end - k;
                int layer = front - k;
                if (layer + 1 >= low && layer + 1 <= high && layer + 1 < layers) {
                    primal(layer + 1);
                }
                if (layer >= low && layer < high) {
                    ascend(layer, momenta[first + k - 1]);
                }
            }
        }
    }

    private void wedge(int seam, int first, int count) {
        for (int k = 1; k <= count; k++) {
            for (int layer = seam - k + 1; layer < seam + k; layer++) {
                primal(layer);
            }
            for (int layer = seam - k; layer < seam + k; layer++) {
                ascend(layer, momenta[first + k - 1]);
            }
        }
    }

    private void primal(int layer) {
        for (int line = layer * linesPerLayer(); line < (layer + 1) * linesPerLayer(); line++) {
            kernel.primal(line, true);
        }
    }

    private void ascend(int layer, double momentum) {
        for (int line = layer * linesPerLayer(); line < (layer + 1) * linesPerLayer(); line++) {
            kernel.ascend(line, momentum);
        }
    }

    private int linesPerLayer() {
        return grid.isVolume() ? grid.rows() : 1;
    }
}
