package org.geofuse.internal.raster;

import java.util.function.Function;

/** See {@link Raster#derived}. */
record DerivedRaster(Window bounds, int bands, Function<Window, Plane[]> function) implements Raster {

    @Override
    public Plane[] read(Window window) {
        return function.apply(window);
    }
}
