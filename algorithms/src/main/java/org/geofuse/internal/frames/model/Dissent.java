package org.geofuse.internal.frames.model;

import java.util.List;
import org.geofuse.internal.frames.grid.Planes;
import org.geofuse.internal.raster.Plane;

/**
 * Decides where the leading frame has to give way to the majority. The result is to show the leading frame's date, so
 * its own surf or crops stay. What goes is what looks like cloud or shadow: brighter or darker in every band, and
 * either broad or on ground that all other frames agree about.
 */
final class Dissent {

    /** The scale, in frame pixels, on which a patch counts as broad. */
    private static final double BREADTH = 3;

    /** Ground is agreed about if no more than this share of the other frames differ around it. */
    private static final double QUIET = 0.02;

    private Dissent() {}

    /**
     * From one where the leading frame stands to zero where it gives way.
     *
     * @param doubts for each frame, from zero where it agrees with the majority or has no pixel to one where it differs
     */
    static Plane leadStands(Plane[] lead, Plane[] majority, List<Plane> doubts) {
        Plane suspect = oneSided(lead, majority).multiply(doubts.get(0));
        Plane broad = Planes.smooth(Planes.ramp(Planes.smooth(suspect, BREADTH), 0.7, 0.8), BREADTH);
        Plane others = new Plane(suspect.window());
        doubts.subList(1, doubts.size()).forEach(doubt -> others.addScaled(1f / (doubts.size() - 1), doubt));
        Plane quiet = Planes.ramp(Planes.smooth(others, BREADTH), 2 * QUIET, QUIET);
        Plane lone = Planes.smooth(Planes.ramp(quiet.multiply(suspect), 0.8, 1), 1.5);
        return Planes.ramp(broad.addScaled(1, lone), 0.02, 0.005);
    }

    /** One where the first is above the second in every band, or below it in every band, else zero. */
    private static Plane oneSided(Plane[] first, Plane[] second) {
        Plane signs = new Plane(first[0].window());
        for (int b = 0; b < first.length; b++) {
            signs.addScaled(1f / first.length, Planes.ramp(first[b].copy().addScaled(-1, second[b]), 0, 1e-6));
        }
        return Planes.ramp(signs.rescale(2, -1).multiply(signs), 0.98, 0.99);
    }
}
