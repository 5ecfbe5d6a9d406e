package org.geofuse.internal.frames.grid;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.geofuse.internal.filter.Separable;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Rows;
import org.geofuse.internal.raster.Window;

/** Operations on planes that keep their window, by repeating its edge. Callers bring their own margin. */
public final class Planes {

    private Planes() {}

    /** A copy over any window, in which the plane's edge pixels repeat outward. */
    public static Plane extend(Plane plane, Window window) {
        Window own = plane.window();
        int before = Math.max(0, Math.min(window.width(), own.x() - window.x()));
        int inside = Math.max(0, Math.min(window.right(), own.right()) - window.x() - before);
        Plane result = new Plane(window);
        for (int y = window.y(); y < window.bottom(); y++) {
            float[] from = plane.row(Math.max(own.y(), Math.min(own.bottom() - 1, y)));
            float[] to = result.row(y);
            Arrays.fill(to, 0, before, from[0]);
            if (inside > 0) {
                System.arraycopy(from, window.x() + before - own.x(), to, before, inside);
            }
            Arrays.fill(to, before + inside, to.length, from[from.length - 1]);
        }
        return result;
    }

    public static Plane filter(Plane plane, Separable filter, Window target) {
        Window needed = filter.sourceFor(target);
        return filter.apply(plane.window().contains(needed) ? plane : extend(plane, needed), target);
    }

    public static Plane smooth(Plane plane, double sigma) {
        return filter(plane, Separable.gaussian(sigma), plane.window());
    }

    /** One where every plane has a value, else zero. */
    public static Plane validity(Plane... planes) {
        Plane valid = Plane.filled(planes[0].window(), 1);
        for (Plane plane : planes) {
            valid.addScaled(0, plane);
        }
        return valid.hasMissing() ? zeroMissing(valid) : valid;
    }

    /** Replaces NaN by zero in place. */
    public static Plane zeroMissing(Plane plane) {
        for (float[] row : plane.rows()) {
            for (int c = 0; c < row.length; c++) {
                row[c] = Float.isNaN(row[c]) ? 0 : row[c];
            }
        }
        return plane;
    }

    /** Makes the pixels missing, in place, at which the weight is below the limit. */
    public static Plane keepWhere(Plane plane, Plane weight, double limit) {
        for (int r = 0; r < plane.height(); r++) {
            float[] row = plane.rows()[r];
            float[] weights = weight.rows()[r];
            for (int c = 0; c < row.length; c++) {
                if (weights[c] < limit) {
                    row[c] = Float.NaN;
                }
            }
        }
        return plane;
    }

    /** Divides in place by the weights, which must not be negative; a little is added to them to avoid 0/0. */
    public static Plane divide(Plane plane, Plane weights, float little) {
        for (int r = 0; r < plane.height(); r++) {
            divide(plane.rows()[r], weights.rows()[r], little);
        }
        return plane;
    }

    /** In place: zero at and beyond one value, one at and beyond the other, and linear in between. */
    public static Plane ramp(Plane plane, double zero, double one) {
        plane.rescale((float) (1 / (one - zero)), (float) (-zero / (one - zero)));
        for (float[] row : plane.rows()) {
            for (int c = 0; c < row.length; c++) {
                row[c] = Math.max(0f, Math.min(1f, row[c]));
            }
        }
        return plane;
    }

    /** Squares each sample in place, so many times. */
    public static Plane square(Plane plane, int times) {
        for (int i = 0; i < times; i++) {
            plane.multiply(plane);
        }
        return plane;
    }

    /** {@code target += a · b}. */
    public static Plane addProduct(Plane target, Plane a, Plane b) {
        for (int r = 0; r < target.height(); r++) {
            Rows.addProduct(target.rows()[r], a.rows()[r], b.rows()[r]);
        }
        return target;
    }

    /** {@code Σ factors[i] · planes[i]} as a new plane. */
    public static Plane mix(double[] factors, Plane[] planes) {
        Plane sum = new Plane(planes[0].window());
        for (int i = 0; i < planes.length; i++) {
            sum.addScaled((float) factors[i], planes[i]);
        }
        return sum;
    }

    public static double sum(Plane plane) {
        float[] columns = new float[plane.width()];
        for (float[] row : plane.rows()) {
            Rows.addScaled(columns, 1, row);
        }
        double sum = 0;
        for (float value : columns) {
            sum += value;
        }
        return sum;
    }

    public static Plane[] each(Plane[] planes, UnaryOperator<Plane> operation) {
        return Arrays.stream(planes).map(operation).toArray(Plane[]::new);
    }

    private static void divide(float[] row, float[] weights, float little) {
        for (int c = 0; c < row.length; c++) {
            row[c] /= weights[c] + little;
        }
    }
}
