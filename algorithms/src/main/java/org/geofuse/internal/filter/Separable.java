package org.geofuse.internal.filter;

import java.io.Serializable;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Raster;
import org.geofuse.internal.raster.Rows;
import org.geofuse.internal.raster.Window;

/**
 * A linear filter or resampling that acts on each axis alone. It knows no edges and no nodata: the caller supplies
 * {@link #sourceFor the pixels that it needs}, and a NaN among them spreads.
 */
public record Separable(AxisFilter x, AxisFilter y) implements Serializable {

    private static final int PROBE = 64;

    /** The same filter on both axes. */
    public static Separable of(AxisFilter filter) {
        return new Separable(filter, filter);
    }

    public static Separable gaussian(double sigma) {
        return of(AxisFilter.sampling(AxisMap.IDENTITY, new Kernel.Gaussian(sigma)));
    }

    /** Resampling; the maps lead from the target grid to the source grid. */
    public static Separable sampling(AxisMap x, AxisMap y, Kernel kernel) {
        return new Separable(AxisFilter.sampling(x, kernel), AxisFilter.sampling(y, kernel));
    }

    /** The source pixels that contribute to the target. */
    public Window sourceFor(Window target) {
        int[] columns = span(x, target.x(), target.width());
        int[] rows = span(y, target.y(), target.height());
        return Window.between(columns[0], rows[0], columns[1], rows[1]);
    }

    /** Reads what it needs and filters every band. */
    public Plane[] apply(Raster source, Window target) {
        Plane[] planes = source.read(sourceFor(target));
        for (int b = 0; b < planes.length; b++) {
            planes[b] = apply(planes[b], target);
        }
        return planes;
    }

    /** A new plane over the target. The source must hold {@code sourceFor(target)}. */
    public Plane apply(Plane source, Window target) {
        Window needed = sourceFor(target);
        if (!source.window().contains(needed)) {
            throw new IllegalArgumentException(source.window() + " does not hold " + needed);
        }
        // The pass along the rows is the dearer one, so it runs where there are fewer rows.
        if (y.first(PROBE) - y.first(0) > PROBE + 1) {
            Plane fewer = down(y, source, target.y(), target.height());
            return across(fewer, target.x(), target.width());
        }
        Plane narrowed = across(rowsOf(source, needed), target.x(), target.width());
        return down(y, narrowed, target.y(), target.height());
    }

    /** The same as {@link #apply(Plane, Window)}, row by row, for callers that combine rows while they are in cache. */
    public RowFilter rows(Plane source, Window target) {
        return new RowFilter(y, across(rowsOf(source, sourceFor(target)), target.x(), target.width()));
    }

    /** The transposed matrix applied to the target plane, over any window of the source grid. */
    public Plane adjoint(Plane target, Window source) {
        Plane wide = spread(x, target.transpose(), source.x(), source.width()).transpose();
        return spread(y, wide, source.y(), source.height());
    }

    private static Plane rowsOf(Plane plane, Window needed) {
        float[][] rows = new float[needed.height()][];
        System.arraycopy(plane.rows(), needed.y() - plane.window().y(), rows, 0, rows.length);
        return new Plane(new Window(plane.window().x(), needed.y(), plane.width(), rows.length), rows);
    }

    private static Plane down(AxisFilter filter, Plane source, int top, int height) {
        Plane result = new Plane(new Window(source.window().x(), top, source.width(), height));
        for (int r = 0; r < height; r++) {
            int first = filter.first(top + r) - source.window().y();
            Rows.addCombination(result.rows()[r], filter.weights(top + r), source.rows(), first);
        }
        return result;
    }

    private Plane across(Plane source, int left, int width) {
        if (!x.isConvolution()) {
            return down(x, source.transpose(), left, width).transpose();
        }
        float[] weights = x.weights(left);
        int first = x.first(left) - source.window().x();
        float[][] shifted = new float[weights.length][width];
        Plane result = new Plane(new Window(left, source.window().y(), width, source.height()));
        for (int r = 0; r < source.height(); r++) {
            for (int k = 0; k < weights.length; k++) {
                System.arraycopy(source.rows()[r], first + k, shifted[k], 0, width);
            }
            Rows.addCombination(result.rows()[r], weights, shifted, 0);
        }
        return result;
    }

    private static Plane spread(AxisFilter filter, Plane target, int top, int height) {
        Plane result = new Plane(new Window(target.window().x(), top, target.width(), height));
        for (int r = 0; r < target.height(); r++) {
            float[] weights = filter.weights(target.window().y() + r);
            int first = filter.first(target.window().y() + r) - top;
            for (int k = Math.max(0, -first); k < Math.min(weights.length, height - first); k++) {
                Rows.addScaled(result.rows()[first + k], weights[k], target.rows()[r]);
            }
        }
        return result;
    }

    /** Taps of zero weight are trimmed, so the outermost source pixel may belong to a target near the end. */
    private static int[] span(AxisFilter filter, int from, int count) {
        if (count == 0) {
            return new int[] {filter.first(from), filter.first(from)};
        }
        int low = Integer.MAX_VALUE;
        int high = Integer.MIN_VALUE;
        for (int i = 0; i < Math.min(count, filter.isConvolution() ? 1 : PROBE); i++) {
            int last = from + count - 1 - i;
            low = Math.min(low, filter.first(from + i));
            high = Math.max(high, filter.first(last) + filter.weights(last).length);
        }
        return new int[] {low, high};
    }
}
