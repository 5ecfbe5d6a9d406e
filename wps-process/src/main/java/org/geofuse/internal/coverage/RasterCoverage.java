package org.geofuse.internal.coverage;

import org.geofuse.internal.geo.GeoRaster;
import org.geotools.coverage.grid.GridCoverage2D;

/** A coverage that remembers the raster behind it. Coverages derived from it are plain ones. */
final class RasterCoverage extends GridCoverage2D {

    private static final long serialVersionUID = 1;

    private final transient GeoRaster raster;
    private final transient Runnable onDispose;

    RasterCoverage(GridCoverage2D plain, GeoRaster raster, Runnable onDispose) {
        super(raster.label(), plain);
        this.raster = raster;
        this.onDispose = onDispose;
    }

    GeoRaster raster() {
        return raster;
    }

    @Override
    public synchronized boolean dispose(boolean force) {
        boolean disposed = super.dispose(force);
        if (disposed) {
            onDispose.run();
        }
        return disposed;
    }
}
