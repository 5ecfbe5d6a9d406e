package org.geofuse.internal.server.wms;

import java.util.List;
import org.geofuse.internal.filter.Affine;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Window;
import org.locationtech.jts.geom.Envelope;

/**
 * Draws one layer onto a map, block by block. A map pixel stays empty exactly where its centre falls on a missing
 * pixel, and missing pixels never enter an interpolation.
 *
 * @param canvas ARGB pixels, row by row
 */
record Painter(MapRequest map, MapProjection projection, Pyramid.Level level, List<Stretch> stretches, int[] canvas) {

    private static final int MAX_READ_PIXELS = 768 * 768;

    /** A point this close to a pixel's edge falls on the same side in every map, whatever the rounding. */
    private static final double NUDGE = 1e-6;

    void paint(Window block) {
        Affine worldToGrid = level.pixelToWorld().inverse().then(Affine.scaling(NUDGE, 1, NUDGE, 1));
        double[] positions = projection.positions(block, worldToGrid);
        Window needed = footprint(positions);
        if (needed.area() > MAX_READ_PIXELS) {
            block.tiles(Math.max(block.width(), block.height()) / 2).forEach(this::paint);
        } else if (!needed.isEmpty()) {
            Plane[] bands = level.pixels().read(needed.grow(1));
            for (int y = block.y(), i = 0; y < block.bottom(); y++) {
                for (int x = block.x(); x < block.right(); x++, i += 2) {
                    int colour = isInside(positions[i], positions[i + 1])
                            ? colour(bands, positions[i], positions[i + 1])
                            : 0;
                    if (colour != 0) {
                        canvas[y * map.width() + x] = colour;
                    }
                }
            }
        }
    }

    private boolean isInside(double x, double y) {
        Window bounds = level.pixels().bounds();
        return x >= 0 && y >= 0 && x < bounds.width() && y < bounds.height();
    }

    private Window footprint(double[] positions) {
        Envelope box = new Envelope();
        for (int i = 0; i < positions.length; i += 2) {
            if (isInside(positions[i], positions[i + 1])) {
                box.expandToInclude(positions[i], positions[i + 1]);
            }
        }
        return box.isNull()
                ? new Window(0, 0, 0, 0)
                : Window.between(
                        (int) box.getMinX(), (int) box.getMinY(), (int) box.getMaxX() + 1, (int) box.getMaxY() + 1);
    }

    /** Opaque, or 0 if any band is missing. */
    private int colour(Plane[] bands, double x, double y) {
        int argb = 0xFF;
        for (int c = 0; c < bands.length; c++) {
            float nearest = bands[c].get((int) x, (int) y);
            if (Float.isNaN(nearest)) {
                return 0;
            }
            float value = map.smooth() ? bilinear(bands[c], x - 0.5 - NUDGE, y - 0.5 - NUDGE, nearest) : nearest;
            argb = (argb << 8) | stretches.get(c).level(value);
        }
        return argb;
    }

    /** The nearest pixel stands in for a missing neighbour. */
    private static float bilinear(Plane plane, double x, double y, float nearest) {
        int column = (int) Math.floor(x);
        int row = (int) Math.floor(y);
        double u = x - column;
        double upper =
                (1 - u) * known(plane.get(column, row), nearest) + u * known(plane.get(column + 1, row), nearest);
        double lower = (1 - u) * known(plane.get(column, row + 1), nearest)
                + u * known(plane.get(column + 1, row + 1), nearest);
        return (float) (upper + (y - row) * (lower - upper));
    }

    private static float known(float value, float otherwise) {
        return Float.isNaN(value) ? otherwise : value;
    }
}
