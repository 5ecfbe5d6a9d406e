package org.geofuse.internal.raster;

import java.util.function.Function;

/** Pads with NaN what a function computes inside the bounds. */
record ComputedRaster(Window bounds, int bands, Function<Window, Plane[]> function) implements Raster {

    @Override
    public Plane[] read(Window window) {
        Window inside = window.intersect(bounds);
        if (inside.equals(window) && !inside.isEmpty()) {
            return function.apply(window);
        }
        Plane[] parts = inside.isEmpty() ? null : function.apply(inside);
        Plane[] planes = new Plane[bands];
        for (int b = 0; b < bands; b++) {
            planes[b] = parts == null ? Plane.filled(window, Float.NaN) : parts[b].crop(window);
        }
        return planes;
    }
}
