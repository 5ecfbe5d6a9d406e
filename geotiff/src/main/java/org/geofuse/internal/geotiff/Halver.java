package org.geofuse.internal.geotiff;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Window;

/**
 * Builds an overview's tiles from those of the level below, which may come in any order and from any thread. A pixel is
 * the mean of the valid ones under it, so a nodata collar leaves no dark rim.
 */
final class Halver {

    private static final int SIDE = GeoTiffWriter.TILE;

    private static final class Unfinished {
        final Plane[] planes;
        long missingPixels;

        Unfinished(Window tile, int bands) {
            planes = new Plane[bands];
            for (int b = 0; b < bands; b++) {
                planes[b] = new Plane(tile);
            }
            missingPixels = tile.area();
        }
    }

    private final Window bounds;
    private final Map<Window, Unfinished> unfinished = new HashMap<>();

    Halver(Window overviewBounds) {
        this.bounds = overviewBounds;
    }

    static Window half(Window window) {
        return new Window(window.x() / 2, window.y() / 2, (window.width() + 1) / 2, (window.height() + 1) / 2);
    }

    /** Takes one tile out of the planes, and returns the overview's tile if that is now whole. */
    Optional<Plane[]> add(Plane[] planes, Window tile) {
        Window part = half(tile);
        Window parent = new Window(part.x() / SIDE * SIDE, part.y() / SIDE * SIDE, SIDE, SIDE).intersect(bounds);
        Unfinished target;
        synchronized (this) {
            target = unfinished.computeIfAbsent(parent, window -> new Unfinished(window, planes.length));
        }
        for (int b = 0; b < planes.length; b++) {
            reduce(planes[b], tile, target.planes[b]);
        }
        synchronized (this) {
            target.missingPixels -= part.area();
            if (target.missingPixels > 0) {
                return Optional.empty();
            }
            unfinished.remove(parent);
            return Optional.of(target.planes);
        }
    }

    private static void reduce(Plane source, Window tile, Plane target) {
        int first = tile.x() - source.window().x();
        int last = first + tile.width() - 1;
        for (int y = tile.y(); y < tile.bottom(); y += 2) {
            float[] upper = source.row(y);
            float[] lower = source.row(Math.min(y + 1, tile.bottom() - 1));
            float[] row = target.row(y / 2);
            int at = tile.x() / 2 - target.window().x();
            for (int left = first; left <= last; left += 2) {
                int right = Math.min(left + 1, last);
                float mean = 0.25f * (upper[left] + upper[right] + lower[left] + lower[right]);
                row[at++] =
                        Float.isNaN(mean) ? meanOfValid(upper[left], upper[right], lower[left], lower[right]) : mean;
            }
        }
    }

    private static float meanOfValid(float... samples) {
        float sum = 0;
        int count = 0;
        for (float sample : samples) {
            if (!Float.isNaN(sample)) {
                sum += sample;
                count++;
            }
        }
        return sum / count;
    }
}
