package org.geofuse.internal.sharpen;

import org.geofuse.internal.filter.AxisMap;
import org.geofuse.internal.raster.Raster;
import org.geofuse.internal.raster.Window;

/**
 * A panchromatic band and a multispectral image as they were delivered: NaN where missing, with any extents.
 *
 * @param x places MS columns on the PAN grid
 * @param y places MS rows on the PAN grid
 */
public record Pair(Raster pan, Raster ms, AxisMap x, AxisMap y, SensorPrior prior) {

    /** The MS pixels that lie at least partly on the PAN. */
    public Window msOverlap() {
        return touching(pan.bounds(), x.inverse(), y.inverse()).intersect(ms.bounds());
    }

    /** The PAN pixels that lie at least partly on the MS. */
    public Window panOverlap() {
        return touching(ms.bounds(), x, y).intersect(pan.bounds());
    }

    /** The pixels of the other grid that a window touches, not counting slivers left by rounding. */
    static Window touching(Window window, AxisMap x, AxisMap y) {
        double sliver = 1e-6;
        return Window.between(
                index(Math.floor(x.apply(window.x()) + sliver)),
                index(Math.floor(y.apply(window.y()) + sliver)),
                index(Math.ceil(x.apply(window.right()) - sliver)),
                index(Math.ceil(y.apply(window.bottom()) - sliver)));
    }

    private static int index(double position) {
        return (int) Math.max(-1e9, Math.min(1e9, position));
    }
}
