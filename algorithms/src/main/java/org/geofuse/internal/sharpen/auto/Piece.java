package org.geofuse.internal.sharpen.auto;

import org.geofuse.internal.raster.Plane;

/** A piece of the sample, with its {@link Ground} weights. */
record Piece(Plane valid, Plane weights, Details details) {}
