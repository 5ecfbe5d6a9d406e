package org.geofuse.internal.raster;

import java.util.function.Function;

/** An image of any size that is read window by window. Implementations are safe to read from many threads. */
public interface Raster {

    /** Where the pixels are. Files and results start at (0, 0). */
    Window bounds();

    int bands();

    /**
     * One new plane a band over exactly this window, which the caller may change. Samples are finite or NaN. Outside
     * {@link #bounds()} they are NaN, unless the implementation says that it extends the image.
     */
    Plane[] read(Window window);

    /** Planes in memory, all over one window. They are not copied. */
    static Raster of(Plane... planes) {
        return computed(planes[0].window(), planes.length, window -> {
            Plane[] parts = new Plane[planes.length];
            for (int b = 0; b < planes.length; b++) {
                parts[b] = planes[b].crop(window);
            }
            return parts;
        });
    }

    /** A raster whose function is asked only for windows inside the bounds, never for empty ones. */
    static Raster computed(Window bounds, int bands, Function<Window, Plane[]> function) {
        return new ComputedRaster(bounds, bands, function);
    }

    /** The same pixels at the same coordinates, with everything outside the window missing. */
    default Raster limitedTo(Window window) {
        return computed(bounds().intersect(window), bands(), this::read);
    }

    /** These bounds and bands with the function's pixels. It is asked for every window, also beyond the bounds. */
    default Raster derived(Function<Window, Plane[]> function) {
        return new DerivedRaster(bounds(), bands(), function);
    }

    /** Extends the image without end by reflecting it at its edges (… c b a | a b c …). */
    default Raster mirrored() {
        return new MirroredRaster(this);
    }
}
