package org.geofuse.internal.server.wms;

import java.util.Arrays;
import org.geofuse.internal.engine.FusionException;
import org.geofuse.internal.filter.Affine;
import org.geofuse.internal.raster.Window;
import org.geofuse.internal.server.catalog.Placement;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.locationtech.jts.geom.Envelope;

/** Leads from the pixels of a map to a layer. */
final class MapProjection {

    private static final int CELL = 16;

    /** How far from its true place interpolation may put a pixel, in map pixels. */
    private static final double TOLERANCE = 0.01;

    private final MapRequest map;
    private final Placement layer;
    private final Affine mapToWorld;
    private final MathTransform toLayer;

    MapProjection(MapRequest map, Placement layer) {
        this.map = map;
        this.layer = layer;
        this.mapToWorld = map.pixelToWorld();
        this.toLayer = Placement.transform(map.crs(), layer.crs());
    }

    /** The part of the map near the layer. Far from it, projections fail or fold back onto it. */
    Window coveredPart() {
        Window whole = new Window(0, 0, map.width(), map.height());
        try {
            Envelope box = Placement.reproject(layer.envelope(), layer.crs(), map.crs());
            box.expandBy(box.getWidth() / 20, box.getHeight() / 20);
            box = box.intersection(map.box());
            Affine toPixels = mapToWorld.inverse();
            return box.isNull()
                    ? new Window(0, 0, 0, 0)
                    : whole.intersect(Window.between(
                            (int) toPixels.x(box.getMinX(), 0),
                            (int) toPixels.y(0, box.getMaxY()),
                            (int) toPixels.x(box.getMaxX(), 0) + 1,
                            (int) toPixels.y(0, box.getMinY()) + 1));
        } catch (FusionException e) {
            return whole;
        }
    }

    /**
     * The power of two by which the layer may be reduced. It is measured at the layer's centre, not the map's, so that
     * all tiles of one zoom agree on it.
     */
    int reduction() {
        Affine grid = layer.georeference().pixelToWorld();
        int width = layer.raster().width();
        int height = layer.raster().height();
        double[] points = {grid.x(width / 2.0, height / 2.0), grid.y(width / 2.0, height / 2.0), 0, 0, 0, 0};
        points[2] = points[0] + grid.xx();
        points[3] = points[1] + grid.yx();
        points[4] = points[0] + grid.xy();
        points[5] = points[1] + grid.yy();
        project(Affine.IDENTITY, Placement.transform(layer.crs(), map.crs()), mapToWorld.inverse(), points);
        double across = 1 / Math.hypot(points[2] - points[0], points[3] - points[1]);
        double down = 1 / Math.hypot(points[4] - points[0], points[5] - points[1]);
        double scale = Math.max(Math.min(across, down), Math.max(across, down) / 2);
        int longest = Math.max(width, height);
        double wanted = Double.isNaN(scale) ? (double) longest / map.width() : Math.min(1.1 * scale, longest);
        return Math.max(1, Integer.highestOneBit((int) wanted));
    }

    /** Where the centre of each pixel of the block lies in a grid of the layer: x, y, row by row, or NaN. */
    double[] positions(Window block, Affine worldToGrid) {
        double[] positions = new double[2 * block.width() * block.height()];
        for (Window cell : block.tiles(CELL)) {
            int left = cell.x() / CELL * CELL;
            int top = cell.y() / CELL * CELL;
            int right = left + CELL;
            int bottom = top + CELL;
            double middle = left + CELL / 2.0;
            // The four corners, then two points that test whether interpolating between them is exact enough.
            double[] nodes = {left, top, right, top, left, bottom, right, bottom, middle, top + CELL / 2.0, middle, top
            };
            project(mapToWorld, toLayer, worldToGrid, nodes);
            double error = Math.hypot(between(nodes, 0, 0.5, 0.5) - nodes[8], between(nodes, 1, 0.5, 0.5) - nodes[9])
                    + Math.hypot(between(nodes, 0, 0.5, 0) - nodes[10], between(nodes, 1, 0.5, 0) - nodes[11]);
            boolean flat = error <= TOLERANCE * Math.hypot(nodes[6] - nodes[0], nodes[7] - nodes[1]) / CELL;
            double[] row = new double[2 * cell.width()];
            for (int y = cell.y(); y < cell.bottom(); y++) {
                double v = (y + 0.5 - top) / CELL;
                for (int x = cell.x(), i = 0; x < cell.right(); x++, i += 2) {
                    double u = (x + 0.5 - left) / CELL;
                    row[i] = flat ? between(nodes, 0, u, v) : x + 0.5;
                    row[i + 1] = flat ? between(nodes, 1, u, v) : y + 0.5;
                }
                if (!flat) {
                    project(mapToWorld, toLayer, worldToGrid, row);
                }
                int at = 2 * ((y - block.y()) * block.width() + cell.x() - block.x());
                System.arraycopy(row, 0, positions, at, row.length);
            }
        }
        return positions;
    }

    private static double between(double[] corners, int axis, double u, double v) {
        double upper = corners[axis] + u * (corners[2 + axis] - corners[axis]);
        double lower = corners[4 + axis] + u * (corners[6 + axis] - corners[4 + axis]);
        return upper + v * (lower - upper);
    }

    private static void project(Affine before, MathTransform transform, Affine after, double[] points) {
        double[] point = new double[2];
        for (int i = 0; i < points.length; i += 2) {
            point[0] = before.x(points[i], points[i + 1]);
            point[1] = before.y(points[i], points[i + 1]);
            try {
                transform.transform(point, 0, point, 0, 1);
            } catch (TransformException | IllegalArgumentException | AssertionError e) {
                // With assertions on, GeoTools also throws for points that do not project back.
                Arrays.fill(point, Double.NaN);
            }
            points[i] = after.x(point[0], point[1]);
            points[i + 1] = after.y(point[0], point[1]);
        }
    }
}
