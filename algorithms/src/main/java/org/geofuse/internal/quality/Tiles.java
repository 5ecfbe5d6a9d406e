package org.geofuse.internal.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.geofuse.internal.engine.Execution;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Raster;
import org.geofuse.internal.raster.Window;

/** The tiles in which images are scored. */
public final class Tiles {

    /** A multiple of {@link UniversalIndex#BLOCK}, so that tiling cuts no block. */
    static final int SIDE = 256;

    /** Steps of 1/ρ and 1/ρ², with ρ the plastic number, cover a square evenly and never fall into rows. */
    private static final double PLASTIC = 1.324717957244746;

    private Tiles() {}

    /** Cuts a window from its own corner, so that it scores as an image of its own would. */
    static List<Window> from(Window window) {
        return sample(window, Long.MAX_VALUE);
    }

    /** Every tile of a window, or if it has more pixels than given, tiles spread evenly over it. */
    public static List<Window> sample(Window window, long pixels) {
        return sampleAtOrigin(window.translate(-window.x(), -window.y()), pixels).stream()
                .map(tile -> tile.translate(window.x(), window.y()))
                .toList();
    }

    private static List<Window> sampleAtOrigin(Window bounds, long pixels) {
        if (bounds.area() <= pixels) {
            return bounds.tiles(SIDE);
        }
        Set<Window> chosen = new LinkedHashSet<>();
        long area = 0;
        for (long i = 0; area < pixels; i++) {
            int x = (int) ((0.5 + i / PLASTIC) % 1 * bounds.width());
            int y = (int) ((0.5 + i / (PLASTIC * PLASTIC)) % 1 * bounds.height());
            Window tile = new Window(x / SIDE * SIDE, y / SIDE * SIDE, SIDE, SIDE).intersect(bounds);
            area += chosen.add(tile) ? tile.area() : 0;
        }
        return chosen.stream()
                .sorted(Comparator.comparingInt(Window::y).thenComparingInt(Window::x))
                .toList();
    }

    /** A window of a raster, computed in parallel and held in memory. */
    static Raster compute(Raster source, Window window, int tileSize, Execution execution) {
        Plane[] planes = new Plane[source.bands()];
        Arrays.setAll(planes, b -> new Plane(window));
        execution.forEach(window.tiles(tileSize), tile -> {
            Plane[] parts = source.read(tile);
            for (int b = 0; b < parts.length; b++) {
                planes[b].paste(parts[b]);
            }
        });
        return Raster.of(planes);
    }

    /** The bands of all the rasters in turn. A pixel that one of them lacks is missing in all. */
    static Plane[] readJointly(Window window, Raster... rasters) {
        List<Plane> planes = new ArrayList<>();
        for (Raster raster : rasters) {
            planes.addAll(List.of(raster.read(window)));
        }
        Plane gaps = new Plane(window);
        planes.forEach(plane -> gaps.addScaled(0, plane));
        planes.forEach(plane -> plane.addScaled(1, gaps));
        return planes.toArray(Plane[]::new);
    }
}
