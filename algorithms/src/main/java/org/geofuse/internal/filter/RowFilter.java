package org.geofuse.internal.filter;

import java.util.Arrays;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Rows;

/** The rows of a filtered plane, computed on demand into the caller's buffers. See {@link Separable#rows}. */
public final class RowFilter {

    private final AxisFilter down;
    private final Plane source;

    /** The source is already filtered along its rows. */
    RowFilter(AxisFilter down, Plane source) {
        this.down = down;
        this.source = source;
    }

    /** Overwrites the target with row y. */
    public void compute(int y, float[] target) {
        Arrays.fill(target, 0);
        Rows.addCombination(target, down.weights(y), source.rows(), first(y));
    }

    /** Adds row y, multiplied by the factors, to the target. Meant for filters of one or two taps. */
    public void addProduct(int y, float[] factors, float[] target) {
        float[] weights = down.weights(y);
        int first = first(y);
        for (int k = 0; k < weights.length; k += 2) {
            int next = Math.min(k + 1, weights.length - 1);
            float second = next == k ? 0 : weights[next];
            addProduct(target, weights[k], source.rows()[first + k], second, source.rows()[first + next], factors);
        }
    }

    private int first(int y) {
        return down.first(y) - source.window().y();
    }

    private static void addProduct(float[] target, float wa, float[] a, float wb, float[] b, float[] factors) {
        for (int i = 0; i < target.length; i++) {
            target[i] += (wa * a[i] + wb * b[i]) * factors[i];
        }
    }
}
