package org.geofuse.internal.frames.auto;

import org.geofuse.internal.filter.AxisFilter;
import org.geofuse.internal.filter.Separable;
import org.geofuse.internal.frames.grid.Planes;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Window;

/**
 * How strongly each pixel is tied to the one on its right and the one below, relative to the scene's average. Ties are
 * loose across edges and firm on flat ground, which keeps the first sharp and the second free of noise.
 */
record Edges(Plane across, Plane down) {

    private static final Separable NEIGHBOURHOOD = Separable.of(AxisFilter.centred(0.25f, 0.5f, 0.25f));
    private static final AxisFilter STEP = AxisFilter.taps(0, -1, 1);

    /** Flat ground counts as having this part of the usual roughness. */
    private static final float FLOOR = 0.05f;

    static Edges none(Window window) {
        Plane ones = Plane.filled(window, 1);
        return new Edges(ones, ones);
    }

    /** @param roughness the usual squared difference between neighbours */
    static Edges of(Plane image, double roughness) {
        float unit = (float) (1 / Math.sqrt(roughness));
        return new Edges(
                ties(image, new Separable(STEP, AxisFilter.IDENTITY), unit),
                ties(image, new Separable(AxisFilter.IDENTITY, STEP), unit));
    }

    private static Plane ties(Plane image, Separable step, float unit) {
        Plane slopes = Planes.filter(image, step, image.window()).rescale(unit, 0);
        Plane energy = Planes.filter(slopes.multiply(slopes), NEIGHBOURHOOD, image.window());
        for (float[] row : energy.rows()) {
            loosen(row);
        }
        return energy;
    }

    /** The power −3/4. */
    private static void loosen(float[] energies) {
        for (int c = 0; c < energies.length; c++) {
            float root = (float) Math.sqrt(energies[c] + FLOOR);
            energies[c] = 1 / (root * (float) Math.sqrt(root));
        }
    }
}
