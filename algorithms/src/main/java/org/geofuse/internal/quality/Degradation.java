package org.geofuse.internal.quality;

import org.geofuse.internal.filter.AxisFilter;
import org.geofuse.internal.filter.AxisMap;
import org.geofuse.internal.filter.Kernel;
import org.geofuse.internal.filter.Separable;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Raster;
import org.geofuse.internal.raster.Window;

/**
 * How a coarser sensor sees a raster.
 *
 * @param x leads from the coarse grid to the raster's
 */
public record Degradation(AxisMap x, AxisMap y, Separable filter) {

    /** A little under the share of a Gaussian footprint that lies inside the image at its corner. */
    private static final float LEAST_COVERED = 0.6f;

    /** A Gaussian blur with the given gain at the coarse grid's Nyquist frequency. */
    public static Degradation gaussian(AxisMap x, AxisMap y, double nyquistGain) {
        return of(
                x,
                y,
                Kernel.Gaussian.withNyquistGain(nyquistGain, x.scale()),
                Kernel.Gaussian.withNyquistGain(nyquistGain, y.scale()));
    }

    /** The average over each coarse pixel's area. */
    public static Degradation areaAverage(AxisMap x, AxisMap y) {
        return of(x, y, new Kernel.Box(x.scale()), new Kernel.Box(y.scale()));
    }

    private static Degradation of(AxisMap x, AxisMap y, Kernel across, Kernel down) {
        return new Degradation(x, y, new Separable(AxisFilter.sampling(x, across), AxisFilter.sampling(y, down)));
    }

    /** The geometric mean of the two axes' ratios. */
    public double ratio() {
        return Math.sqrt(x.scale() * y.scale());
    }

    /**
     * The coarse pixels whose centres lie in a window of the fine grid. Those of neighbouring windows never overlap.
     */
    public Window coarse(Window fine) {
        return Window.between(
                firstFrom(x, fine.x()),
                firstFrom(y, fine.y()),
                firstFrom(x, fine.right()),
                firstFrom(y, fine.bottom()));
    }

    /** Each coarse pixel is the weighted mean of the valid pixels under it, and missing if those are too few. */
    public Raster apply(Raster fine) {
        return Raster.computed(coarse(fine.bounds()), fine.bands(), window -> {
            Plane[] planes = fine.read(filter.sourceFor(window));
            for (int b = 0; b < planes.length; b++) {
                planes[b] = planes[b].hasMissing() ? overGaps(planes[b], window) : filter.apply(planes[b], window);
            }
            return planes;
        });
    }

    private Plane overGaps(Plane fine, Window window) {
        Plane valid = Plane.of(fine.window(), (c, r) -> Float.isNaN(fine.get(c, r)) ? 0 : 1);
        Plane known = Plane.of(fine.window(), (c, r) -> Float.isNaN(fine.get(c, r)) ? 0 : fine.get(c, r));
        Plane covered = filter.apply(valid, window);
        Plane sum = filter.apply(known, window);
        return Plane.of(
                window, (c, r) -> covered.get(c, r) < LEAST_COVERED ? Float.NaN : sum.get(c, r) / covered.get(c, r));
    }

    private static int firstFrom(AxisMap map, int edge) {
        return (int) Math.ceil(map.inverse().apply(edge) - 0.5 - 1e-6);
    }
}
