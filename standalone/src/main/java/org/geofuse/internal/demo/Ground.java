package org.geofuse.internal.demo;

import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Raster;
import org.geofuse.internal.raster.Window;

/** The scene while it is painted: reflectances and heights, one pixel a metre. Threads may paint different rows. */
final class Ground {

    /** The surface at an offset from a shape's centre. */
    @FunctionalInterface
    interface Brush {
        Cover at(double along, double across);
    }

    /** A rectangle with round corners; a disc if the corners' radius is half of each side. */
    record Shape(Spot centre, double length, double width, double radius) {

        static Shape box(Spot centre, double length, double width) {
            return new Shape(centre, length, width, 0);
        }

        /** Negative inside. */
        double distance(double along, double across) {
            double a = Math.abs(along) - length / 2 + radius;
            double b = Math.abs(across) - width / 2 + radius;
            return (a > 0 && b > 0 ? Math.sqrt(a * a + b * b) : Math.max(a, b)) - radius;
        }
    }

    /** How far a ray of sunlight falls from one pixel to its diagonal neighbour, in metres. */
    private static final double SUN_SLOPE = 1.9;

    /** The share of the light in each band that comes from the sky, and so reaches into shadows. */
    private static final double[] SKYLIGHT = {0.40, 0.32, 0.26, 0.20};

    private final Window bounds;
    private final Plane[] bands;
    private final Plane heights;
    private final Plane taken;

    Ground(Window bounds) {
        this.bounds = bounds;
        bands = new Plane[] {new Plane(bounds), new Plane(bounds), new Plane(bounds), new Plane(bounds)};
        heights = new Plane(bounds);
        taken = new Plane(bounds);
    }

    void blend(int x, int y, Cover cover, double share) {
        blend(bands[0], x, y, cover.blue(), share);
        blend(bands[1], x, y, cover.green(), share);
        blend(bands[2], x, y, cover.red(), share);
        blend(bands[3], x, y, cover.nir(), share);
    }

    private static void blend(Plane plane, int x, int y, double value, double share) {
        plane.set(x, y, (float) Noise.mix(plane.get(x, y), value, share));
    }

    /** Keeps trees and buildings off this pixel. */
    void take(int x, int y) {
        taken.set(x, y, 1);
    }

    /** Whether the centre and the corners are in the scene, and not on water, a road or something built. */
    boolean isFree(Shape shape) {
        boolean free = isFree(shape.centre);
        for (int corner = 0; corner < 4 && free; corner++) {
            int end = corner / 2;
            free = isFree(shape.centre.moved((end - 0.5) * shape.length, (corner % 2 - 0.5) * shape.width));
        }
        return free;
    }

    private boolean isFree(Spot spot) {
        return bounds.contains((int) spot.x(), (int) spot.y()) && taken.get((int) spot.x(), (int) spot.y()) == 0;
    }

    /** Something of this height that takes its place. */
    void build(Shape shape, double height, Brush brush) {
        double cos = Math.cos(shape.centre.heading());
        double sin = Math.sin(shape.centre.heading());
        Window area = around(shape.centre, Math.hypot(shape.length, shape.width) / 2);
        for (int y = area.y(); y < area.bottom(); y++) {
            for (int x = area.x(); x < area.right(); x++) {
                double dx = x + 0.5 - shape.centre.x();
                double dy = y + 0.5 - shape.centre.y();
                double along = dx * cos + dy * sin;
                double across = dy * cos - dx * sin;
                double share = Math.min(1, 0.5 - shape.distance(along, across));
                if (share > 0) {
                    blend(x, y, brush.at(along, across), share);
                    blend(heights, x, y, height, share);
                    take(x, y);
                }
            }
        }
    }

    void build(Shape shape, double height, Cover cover) {
        build(shape, height, (along, across) -> cover);
    }

    /** A ragged dome, lit from the north-west, that hides whatever is lower. */
    void plant(Spot trunk, double radius, Cover leaves) {
        Window area = around(trunk, radius + 1);
        for (int y = area.y(); y < area.bottom(); y++) {
            for (int x = area.x(); x < area.right(); x++) {
                double dx = x + 0.5 - trunk.x();
                double dy = y + 0.5 - trunk.y();
                double tuft = Noise.cell(x, y, 7) - 0.5;
                double inside = radius + tuft - Math.sqrt(dx * dx + dy * dy);
                if (inside > 0) {
                    double height = radius + Math.sqrt(inside * radius);
                    if (height > heights.get(x, y)) {
                        double share = Math.min(1, inside);
                        blend(x, y, leaves.times(1 - 0.38 * (dx + dy) / radius + 0.35 * tuft), share);
                        blend(heights, x, y, height, share);
                    }
                }
            }
        }
    }

    private Window around(Spot centre, double reach) {
        return new Window((int) centre.x(), (int) centre.y(), 1, 1)
                .grow((int) reach + 1)
                .intersect(bounds);
    }

    /** Casts the shadows, which ends the painting. */
    Raster sunlit() {
        float[] above = new float[bounds.width()];
        for (int y = 0; y < bounds.height(); y++) {
            // From the right, so that the left neighbour still holds the row above.
            for (int x = bounds.width() - 1; x > 0; x--) {
                double ray = above[x - 1] - SUN_SLOPE;
                double shade = Noise.step(0, 2, ray - heights.get(x, y));
                above[x] = (float) Math.max(ray, heights.get(x, y));
                for (int b = 0; b < bands.length; b++) {
                    bands[b].row(y)[x] *= (float) Noise.mix(1, SKYLIGHT[b], shade);
                }
            }
        }
        return Raster.of(bands);
    }
}
