package org.geofuse.internal.sharpen;

import java.io.Serializable;
import org.geofuse.internal.filter.AxisFilter;
import org.geofuse.internal.filter.AxisMap;
import org.geofuse.internal.filter.Kernel;
import org.geofuse.internal.filter.Separable;
import org.geofuse.internal.raster.Window;

/**
 * How the MS sensor sees an image on the PAN grid: {@code Y = H y}. Each MS pixel is a weighted sum of fine pixels
 * around its centre, placed by the geotransforms, so half-pixel offsets and ratios such as 4.015 are no special case.
 *
 * @param x places MS columns on the PAN grid
 * @param y places MS rows on the PAN grid
 * @param nyquistGain the MTF of H at the MS Nyquist frequency
 * @param areaAverage whether the weights are the MS pixel's footprint rather than a Gaussian
 * @param observation H, from the PAN grid to the MS grid; {@link Separable#adjoint} is its transpose
 */
public record SensorModel(AxisMap x, AxisMap y, double nyquistGain, boolean areaAverage, Separable observation)
        implements Serializable {

    public static SensorModel gaussian(AxisMap x, AxisMap y, double nyquistGain) {
        return enhanced(x, y, nyquistGain, 0);
    }

    /**
     * A Gaussian blur that the provider has partly undone, by MTF compensation or cubic resampling.
     *
     * @param enhancement as in {@link Kernel.Enhanced}; the Nyquist gain includes it
     */
    public static SensorModel enhanced(AxisMap x, AxisMap y, double nyquistGain, double enhancement) {
        Separable observation = new Separable(along(x, nyquistGain, enhancement), along(y, nyquistGain, enhancement));
        return new SensorModel(x, y, nyquistGain, false, observation);
    }

    public static SensorModel areaAverage(AxisMap x, AxisMap y) {
        Separable observation = new Separable(
                AxisFilter.sampling(x, new Kernel.Box(x.scale())), AxisFilter.sampling(y, new Kernel.Box(y.scale())));
        return new SensorModel(x, y, 2 / Math.PI, true, observation);
    }

    /** PAN pixels to an MS pixel, as the geometric mean of both axes. */
    public double ratio() {
        return Math.sqrt(x.scale() * y.scale());
    }

    /** From the MS grid to the PAN grid. Make it once, in the model: it caches its weights. */
    public Separable interpolation(Kernel kernel) {
        return Separable.sampling(x.inverse(), y.inverse(), kernel);
    }

    /** The PAN pixels that a window of MS pixels touches. */
    public Window fineWindow(Window coarse) {
        return Pair.touching(coarse, x, y);
    }

    /** The MS pixels that a window of PAN pixels touches. */
    public Window coarseWindow(Window fine) {
        return Pair.touching(fine, x.inverse(), y.inverse());
    }

    private static AxisFilter along(AxisMap map, double nyquistGain, double enhancement) {
        Kernel.Gaussian blur = Kernel.Gaussian.withNyquistGain(nyquistGain / (1 + 4 * enhancement), map.scale());
        return AxisFilter.sampling(map, enhancement == 0 ? blur : new Kernel.Enhanced(blur, map.scale(), enhancement));
    }
}
