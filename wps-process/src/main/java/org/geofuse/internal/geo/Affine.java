package org.geofuse.internal.geo;

import java.io.Serializable;
import org.geofuse.internal.geotiff.GeoTransform;

/** A map of the plane, with its terms in the order of GDAL's geotransform: {@code x' = x0 + xx·x + xy·y}. */
public record Affine(double x0, double xx, double xy, double y0, double yx, double yy) implements Serializable {

    public static final Affine IDENTITY = scaling(0, 1, 0, 1);

    /** Scales and moves each axis on its own. */
    public static Affine scaling(double x0, double xScale, double y0, double yScale) {
        return new Affine(x0, xScale, 0, y0, 0, yScale);
    }

    public static Affine of(GeoTransform t) {
        return new Affine(t.x0(), t.xPerColumn(), t.xPerRow(), t.y0(), t.yPerColumn(), t.yPerRow());
    }

    public GeoTransform toGeoTransform() {
        return new GeoTransform(x0, xx, xy, y0, yx, yy);
    }

    public double x(double x, double y) {
        return x0 + xx * x + xy * y;
    }

    public double y(double x, double y) {
        return y0 + yx * x + yy * y;
    }

    /** The map that applies this one and then the next. */
    public Affine then(Affine next) {
        return new Affine(
                next.x(x0, y0),
                next.xx * xx + next.xy * yx,
                next.xx * xy + next.xy * yy,
                next.y(x0, y0),
                next.yx * xx + next.yy * yx,
                next.yx * xy + next.yy * yy);
    }

    public boolean isInvertible() {
        return determinant() != 0 && Double.isFinite(determinant() + x0 + y0);
    }

    public Affine inverse() {
        double d = determinant();
        return new Affine((xy * y0 - yy * x0) / d, yy / d, -xy / d, (yx * x0 - xx * y0) / d, -yx / d, xx / d);
    }

    private double determinant() {
        return xx * yy - xy * yx;
    }
}
