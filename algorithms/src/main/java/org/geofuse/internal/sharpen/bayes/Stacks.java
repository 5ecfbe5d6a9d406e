package org.geofuse.internal.sharpen.bayes;

import java.util.Arrays;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Rows;
import org.geofuse.internal.raster.Window;

/** Sums and stacks of planes, for the solvers' inner loops. */
final class Stacks {

    private Stacks() {}

    static Plane[] zeros(Window window, int count) {
        Plane[] planes = new Plane[count];
        Arrays.setAll(planes, b -> new Plane(window));
        return planes;
    }

    static Plane[] crop(Plane[] planes, Window window) {
        return Arrays.stream(planes).map(plane -> plane.crop(window)).toArray(Plane[]::new);
    }

    /** Less exact than {@link Plane#dot}, but vectorized: columns are summed first, in single precision. */
    static double dot(Plane[] a, Plane[] b) {
        double sum = 0;
        for (int band = 0; band < a.length; band++) {
            float[] columns = new float[a[band].width()];
            for (int r = 0; r < a[band].height(); r++) {
                Rows.addProduct(columns, a[band].rows()[r], b[band].rows()[r]);
            }
            sum += total(columns);
        }
        return sum;
    }

    /** The sum under a mask, whose window the plane must hold. */
    static double sum(Plane mask, Plane plane) {
        return sum(mask, plane, false);
    }

    static double sumOfSquares(Plane mask, Plane plane) {
        return sum(mask, plane, true);
    }

    private static double sum(Plane mask, Plane plane, boolean squared) {
        float[] columns = new float[mask.width()];
        float[] part = new float[mask.width()];
        for (int y = mask.window().y(); y < mask.window().bottom(); y++) {
            System.arraycopy(plane.row(y), mask.window().x() - plane.window().x(), part, 0, part.length);
            if (squared) {
                Rows.multiply(part, part);
            }
            Rows.addProduct(columns, mask.row(y), part);
        }
        return total(columns);
    }

    /** Overwrites the result with {@code Σ weights[b] · planes[b]}. */
    static Plane combine(float[] weights, Plane[] planes, Plane result) {
        float[][] bands = new float[planes.length][];
        for (int r = 0; r < result.height(); r++) {
            for (int b = 0; b < planes.length; b++) {
                bands[b] = planes[b].rows()[r];
            }
            Arrays.fill(result.rows()[r], 0);
            Rows.addCombination(result.rows()[r], weights, bands, 0);
        }
        return result;
    }

    /** The plane reflected at its edges (… c b a | a b c …) to fill a larger window. Equal rows are shared. */
    static Plane mirror(Plane plane, Window larger) {
        int left = plane.window().x() - larger.x();
        float[][] widened = new float[plane.height()][larger.width()];
        for (int r = 0; r < widened.length; r++) {
            float[] row = plane.rows()[r];
            System.arraycopy(row, 0, widened[r], left, row.length);
            for (int c = 0; c < left; c++) {
                widened[r][c] = row[reflect(c - left, row.length)];
            }
            for (int c = left + row.length; c < larger.width(); c++) {
                widened[r][c] = row[reflect(c - left, row.length)];
            }
        }
        float[][] rows = new float[larger.height()][];
        Arrays.setAll(rows, r -> widened[reflect(larger.y() + r - plane.window().y(), widened.length)]);
        return new Plane(larger, rows);
    }

    private static int reflect(int index, int size) {
        int phase = Math.floorMod(index, 2 * size);
        return phase < size ? phase : 2 * size - 1 - phase;
    }

    private static double total(float[] values) {
        double sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum;
    }
}
