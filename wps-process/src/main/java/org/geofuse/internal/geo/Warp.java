package org.geofuse.internal.geo;

import org.geofuse.internal.filter.Kernel;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Raster;
import org.geofuse.internal.raster.Window;

/**
 * Resamples a raster of similar or coarser resolution through any smooth map, window by window.
 *
 * <p>The map is evaluated on a fixed lattice and interpolated in between, so a pixel is the same in every window. A
 * pixel is missing exactly where its centre falls on a missing one. Interpolation is Lanczos, and bilinear over the
 * known neighbours next to a gap.
 */
final class Warp {

    private static final int LATTICE = 16;
    private static final int PIECE = 256;
    private static final int LOBES = 3;
    private static final int TAPS = 2 * LOBES;
    private static final int PHASES = 512;
    private static final float[][] WEIGHTS = lanczosWeights();

    private final Raster source;
    private final PointMap toSource;

    private Warp(Raster source, PointMap toSource) {
        this.source = source;
        this.toSource = toSource;
    }

    static Raster of(Raster source, PointMap targetToSource, Window target) {
        return Raster.computed(target, source.bands(), new Warp(source, targetToSource)::read);
    }

    private Plane[] read(Window window) {
        Plane[] planes = new Plane[source.bands()];
        for (int b = 0; b < planes.length; b++) {
            planes[b] = Plane.filled(window, Float.NaN);
        }
        window.tiles(PIECE).forEach(piece -> fill(planes, piece));
        return planes;
    }

    private void fill(Plane[] planes, Window piece) {
        double[] positions = positions(piece);
        Window needed = footprint(positions);
        if (needed.isEmpty()) {
            return;
        }
        Plane[] known = source.read(needed.grow(LOBES));
        for (int y = piece.y(), i = 0; y < piece.bottom(); y++) {
            for (int x = piece.x(); x < piece.right(); x++, i += 2) {
                if (isInside(positions[i], positions[i + 1])) {
                    for (int b = 0; b < planes.length; b++) {
                        planes[b].set(x, y, sample(known[b], positions[i], positions[i + 1]));
                    }
                }
            }
        }
    }

    /** Where the centre of each pixel lies in the source, row by row. */
    private double[] positions(Window piece) {
        int left = piece.x() / LATTICE;
        int top = piece.y() / LATTICE;
        int columns = (piece.right() - 1) / LATTICE - left + 2;
        int rows = (piece.bottom() - 1) / LATTICE - top + 2;
        double[] nodes = new double[2 * columns * rows];
        for (int n = 0; n < columns * rows; n++) {
            int row = n / columns;
            nodes[2 * n] = (double) (left + n % columns) * LATTICE;
            nodes[2 * n + 1] = (double) (top + row) * LATTICE;
        }
        toSource.apply(nodes);
        double[] positions = new double[2 * piece.width() * piece.height()];
        for (int y = piece.y(), i = 0; y < piece.bottom(); y++) {
            double v = (y % LATTICE + 0.5) / LATTICE;
            for (int x = piece.x(); x < piece.right(); x++) {
                double u = (x % LATTICE + 0.5) / LATTICE;
                int node = 2 * ((y / LATTICE - top) * columns + x / LATTICE - left);
                for (int n = node; n < node + 2; n++) {
                    int below = n + 2 * columns;
                    double upper = nodes[n] + u * (nodes[n + 2] - nodes[n]);
                    double lower = nodes[below] + u * (nodes[below + 2] - nodes[below]);
                    positions[i++] = upper + v * (lower - upper);
                }
            }
        }
        return positions;
    }

    private boolean isInside(double x, double y) {
        Window bounds = source.bounds();
        return x >= bounds.x() && x < bounds.right() && y >= bounds.y() && y < bounds.bottom();
    }

    private Window footprint(double[] positions) {
        int left = Integer.MAX_VALUE;
        int top = Integer.MAX_VALUE;
        int right = 0;
        int bottom = 0;
        for (int i = 0; i < positions.length; i += 2) {
            if (isInside(positions[i], positions[i + 1])) {
                left = Math.min(left, (int) positions[i]);
                right = Math.max(right, (int) positions[i] + 1);
                top = Math.min(top, (int) positions[i + 1]);
                bottom = Math.max(bottom, (int) positions[i + 1] + 1);
            }
        }
        return Window.between(left, top, right, bottom);
    }

    private static float sample(Plane plane, double x, double y) {
        if (Float.isNaN(plane.get((int) x, (int) y))) {
            return Float.NaN;
        }
        int column = (int) Math.floor(x - 0.5);
        int row = (int) Math.floor(y - 0.5);
        double u = x - 0.5 - column;
        double v = y - 0.5 - row;
        float[] across = WEIGHTS[(int) (u * PHASES + 0.5)];
        float[] down = WEIGHTS[(int) (v * PHASES + 0.5)];
        int first = column - LOBES + 1 - plane.window().x();
        float sum = 0;
        for (int j = 0; j < TAPS; j++) {
            float[] values = plane.row(row - LOBES + 1 + j);
            float line = 0;
            for (int k = 0; k < TAPS; k++) {
                line += across[k] * values[first + k];
            }
            sum += down[j] * line;
        }
        return Float.isFinite(sum) ? sum : bilinear(plane, column, row, u, v);
    }

    private static float bilinear(Plane plane, int column, int row, double u, double v) {
        double sum = 0;
        double weights = 0;
        for (int j = 0; j < 2; j++) {
            for (int k = 0; k < 2; k++) {
                float value = plane.get(column + k, row + j);
                if (!Float.isNaN(value)) {
                    double weight = (k == 0 ? 1 - u : u) * (j == 0 ? 1 - v : v);
                    sum += weight * value;
                    weights += weight;
                }
            }
        }
        return (float) (sum / weights);
    }

    private static float[][] lanczosWeights() {
        Kernel kernel = new Kernel.Lanczos(LOBES);
        float[][] table = new float[PHASES + 1][TAPS];
        for (int phase = 0; phase <= PHASES; phase++) {
            double[] weights = new double[TAPS];
            double sum = 0;
            for (int k = 0; k < TAPS; k++) {
                weights[k] = kernel.weight(k - LOBES + 1 - (double) phase / PHASES);
                sum += weights[k];
            }
            for (int k = 0; k < TAPS; k++) {
                table[phase][k] = (float) (weights[k] / sum);
            }
        }
        return table;
    }
}
