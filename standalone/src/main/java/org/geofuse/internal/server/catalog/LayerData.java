package org.geofuse.internal.server.catalog;

import org.geofuse.internal.geo.GeoRaster;

/** An open layer. Its rasters may be read from any thread until it is closed. */
public interface LayerData extends AutoCloseable {

    GeoRaster full();

    /** The whole layer at the coarsest resolution it has ready whose pixels span at most this many full ones. */
    GeoRaster view(int factor);

    /** Equal for two openings only if the layer and its pixels are the same. */
    Object version();

    @Override
    void close();
}
