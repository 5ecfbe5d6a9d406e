package org.geofuse.internal.frames.register;

import java.util.function.BiConsumer;
import org.geofuse.internal.filter.Affine;
import org.geofuse.internal.frames.grid.Sampling;
import org.geofuse.internal.raster.Window;

/**
 * Where an image lies against a reference.
 *
 * @param map from the reference's pixels to the image's
 * @param share of the compared area in which the two show the same detail
 * @param residual the median distance, in pixels, by which local measurements differ from the map
 */
public record Match(Affine map, double share, double residual) {

    public static Match exactly(Affine map) {
        return new Match(map, 1, 0);
    }

    public Match withMap(Affine other) {
        return new Match(other, share, residual);
    }

    /** Puts into a report's entry how the image departs from its georeferencing, in the reference's pixels. */
    public void describe(Affine georeferenced, Window reference, BiConsumer<String, Object> entry) {
        Affine error = map.then(georeferenced.inverse());
        Affine atCentre = error.upright(1, reference);
        double rotation = Math.atan2(error.yx() - error.xy(), error.xx() + error.yy());
        entry.accept("shift", new double[] {Sampling.rounded(atCentre.x0()), Sampling.rounded(atCentre.y0())});
        entry.accept("rotation", Sampling.rounded(Math.toDegrees(rotation)));
        entry.accept("magnification", Math.rint(error.magnification() * 1e6) / 1e6);
        entry.accept("matchedShare", Sampling.rounded(share));
        entry.accept("residual", Sampling.rounded(residual));
    }
}
