package org.geofuse.internal.geo;

import org.geofuse.internal.filter.Affine;

/** A smooth map between two pixel grids. Safe to use from many threads. */
@FunctionalInterface
interface PointMap {

    /** Replaces x, y pairs in place. A point that has no image becomes NaN. */
    void apply(double[] points);

    static PointMap of(Affine affine) {
        return points -> {
            for (int i = 0; i < points.length; i += 2) {
                double x = points[i];
                points[i] = affine.x(x, points[i + 1]);
                points[i + 1] = affine.y(x, points[i + 1]);
            }
        };
    }

    default PointMap then(PointMap next) {
        return points -> {
            apply(points);
            next.apply(points);
        };
    }
}
