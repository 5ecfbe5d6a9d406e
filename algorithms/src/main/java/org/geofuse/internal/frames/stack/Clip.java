package org.geofuse.internal.frames.stack;

import java.util.List;
import org.geofuse.internal.filter.Affine;
import org.geofuse.internal.frames.grid.Planes;
import org.geofuse.internal.frames.grid.Resampling;
import org.geofuse.internal.frames.grid.Stencil;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Window;

/**
 * Part of a frame, on its own grid and with its gaps filled.
 *
 * @param weight zero in the gaps
 * @param map from the reference's pixels to the frame's
 */
public record Clip(Plane[] bands, Plane weight, Affine map) {

    public Window window() {
        return weight.window();
    }

    public boolean isEmpty() {
        return Planes.sum(weight) == 0;
    }

    /** One where any of the clips has weight under a pixel of the result, else zero. */
    public static Plane coverage(List<Clip> clips, int scale, Window fine) {
        Plane covered = new Plane(fine);
        for (Clip clip : clips) {
            Affine map = Affine.scaling(1.0 / scale).then(clip.map);
            Window under = map.cover(fine);
            if (Planes.sum(clip.weight.crop(under)) == under.area()) {
                return Plane.filled(fine, 1);
            }
            covered.addScaled(1, Resampling.nearest(clip.weight, Stencil.Positions.of(map), fine));
        }
        return covered;
    }
}
