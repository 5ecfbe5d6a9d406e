package org.geofuse.internal.operation;

import org.geofuse.internal.geo.GeoRaster;

/**
 * A raster that is computed when it is read. Its values are not yet rounded or clamped to its type.
 *
 * @param tileSize read it in square tiles of this side, counted from pixel (0, 0), to get the same pixels as every
 *     other caller
 */
public record Result(GeoRaster raster, int tileSize) {}
