package org.geofuse.internal.quality;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Window;

/**
 * Weighted means around every pixel of a tile, row by row in one array. They are in double precision because a
 * variance is the small difference of two of them. A window that holds a missing pixel gives NaN.
 */
final class SlidingWindow {

    /** The 11×11 Gaussian window of SSIM. */
    static final SlidingWindow GAUSSIAN = new SlidingWindow(IntStream.rangeClosed(-5, 5)
            .mapToDouble(d -> Math.exp(-0.5 * d * d / (1.5 * 1.5)))
            .toArray());

    /** The 8×8 window of Wang and Bovik, and of Piella and Heijmans. */
    static final SlidingWindow BOX = new SlidingWindow(new double[] {1, 1, 1, 1, 1, 1, 1, 1});

    /** The local means and variances of a plane over a tile. */
    record Local(Plane plane, Window tile, double[] mean, double[] variance) {}

    private final double[] taps;

    private SlidingWindow(double[] weights) {
        double sum = Arrays.stream(weights).sum();
        taps = Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    /** How far planes must reach beyond the tile. */
    int margin() {
        return taps.length / 2;
    }

    Local of(Plane plane, Window tile) {
        double[] mean = meanProduct(plane, Plane.filled(plane.window(), 1), tile);
        double[] variance = meanProduct(plane, plane, tile);
        for (int i = 0; i < mean.length; i++) {
            variance[i] = Math.max(0, variance[i] - mean[i] * mean[i]);
        }
        return new Local(plane, tile, mean, variance);
    }

    double[] covariance(Local a, Local b) {
        double[] covariance = meanProduct(a.plane(), b.plane(), a.tile());
        for (int i = 0; i < covariance.length; i++) {
            covariance[i] -= a.mean()[i] * b.mean()[i];
        }
        return covariance;
    }

    private double[] meanProduct(Plane a, Plane b, Window tile) {
        int width = tile.width();
        int left = tile.x() - margin() - a.window().x();
        double[][] products = new double[tile.height() + taps.length - 1][width + taps.length - 1];
        for (int r = 0; r < products.length; r++) {
            float[] first = a.row(tile.y() - margin() + r);
            float[] second = b.row(tile.y() - margin() + r);
            double[] row = products[r];
            for (int c = 0; c < row.length; c++) {
                row[c] = (double) first[left + c] * second[left + c];
            }
        }
        double[] means = new double[(int) tile.area()];
        double[] columns = new double[products[0].length];
        double[] shifted = new double[width];
        double[] row = new double[width];
        for (int r = 0; r < tile.height(); r++) {
            Arrays.fill(columns, 0);
            Arrays.fill(row, 0);
            for (int k = 0; k < taps.length; k++) {
                addScaled(columns, taps[k], products[r + k]);
            }
            for (int k = 0; k < taps.length; k++) {
                System.arraycopy(columns, k, shifted, 0, width);
                addScaled(row, taps[k], shifted);
            }
            System.arraycopy(row, 0, means, r * width, width);
        }
        return means;
    }

    private static void addScaled(double[] target, double factor, double[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
        }
    }
}
