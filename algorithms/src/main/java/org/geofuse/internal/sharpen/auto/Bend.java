package org.geofuse.internal.sharpen.auto;

import java.io.Serializable;
import org.geofuse.internal.raster.Plane;

/**
 * A hyperbola of the PAN's brightness. As a second predictor beside the PAN it lets a band follow a curve where three
 * materials meet, such as shadow, trees and roofs. Its slope is bounded, so very bright pixels do not run away.
 */
record Bend(float centre, float width) implements Serializable {

    /** In the units of the PAN. */
    Plane of(Plane pan) {
        Plane bent = new Plane(pan.window());
        for (int r = 0; r < pan.height(); r++) {
            of(pan.rows()[r], bent.rows()[r]);
        }
        return bent;
    }

    private void of(float[] pan, float[] bent) {
        float middle = centre;
        float square = width * width;
        for (int i = 0; i < pan.length; i++) {
            float distance = pan[i] - middle;
            bent[i] = (float) Math.sqrt(distance * distance + square);
        }
    }
}
