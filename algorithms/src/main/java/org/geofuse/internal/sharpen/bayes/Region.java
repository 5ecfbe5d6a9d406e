package org.geofuse.internal.sharpen.bayes;

import java.util.ArrayList;
import java.util.List;
import org.geofuse.internal.filter.AxisMap;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Window;
import org.geofuse.internal.sharpen.Patch;
import org.geofuse.internal.sharpen.SensorModel;
import org.geofuse.internal.sharpen.Survey;
import org.geofuse.internal.statistics.Samples;

/** A part of the survey's sample that is small enough to solve many times: its valid pixels on both grids. */
record Region(Plane fine, Plane coarse) {

    /** In PAN pixels. */
    private static final int SIDE = 128;

    private static final int MOST = 12;

    /** Bounds the regions times the bands, and so the memory. */
    private static final int MOST_PLANES = 72;

    /** Regions spread over the scene, leaving out those that are mostly gaps. */
    static List<Region> sample(Survey survey) {
        int side = (int) Math.max(8, Math.round(SIDE / survey.sensor().ratio()));
        List<Plane> masks = new ArrayList<>();
        for (Patch patch : survey.patches()) {
            Window whole = patch.window();
            for (Window part : whole.translate(-whole.x(), -whole.y()).tiles(side)) {
                masks.add(patch.valid().crop(part.translate(whole.x(), whole.y())));
            }
        }
        double fullest = masks.stream().mapToDouble(Region::count).max().orElseThrow();
        masks.removeIf(mask -> count(mask) < fullest / 4);
        return Samples.thin(masks, Math.max(1, Math.min(MOST, MOST_PLANES / survey.bands()))).stream()
                .map(mask -> new Region(enlarge(mask, survey.sensor()), mask))
                .toList();
    }

    private static double count(Plane mask) {
        return Stacks.sum(mask, mask);
    }

    private static Plane enlarge(Plane mask, SensorModel sensor) {
        AxisMap across = sensor.x().inverse();
        AxisMap down = sensor.y().inverse();
        Window coarse = mask.window();
        return Plane.of(
                sensor.fineWindow(coarse),
                (x, y) -> mask.get(
                        Math.max(coarse.x(), Math.min(coarse.right() - 1, across.nearest(x))),
                        Math.max(coarse.y(), Math.min(coarse.bottom() - 1, down.nearest(y)))));
    }
}
