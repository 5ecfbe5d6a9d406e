package org.geofuse.internal.geotiff;

import java.awt.geom.AffineTransform;
import java.io.Serializable;

/** From pixel corners to map coordinates, with the six numbers in GDAL's order. x is easting or longitude. */
public record GeoTransform(double x0, double xPerColumn, double xPerRow, double y0, double yPerColumn, double yPerRow)
        implements Serializable {

    public static GeoTransform of(AffineTransform t) {
        return new GeoTransform(
                t.getTranslateX(), t.getScaleX(), t.getShearX(), t.getTranslateY(), t.getShearY(), t.getScaleY());
    }

    public AffineTransform toAffine() {
        return new AffineTransform(xPerColumn, yPerColumn, xPerRow, yPerRow, x0, y0);
    }

    /** The same grid with its origin at this pixel position. */
    public GeoTransform startingAt(double column, double row) {
        return new GeoTransform(
                x0 + column * xPerColumn + row * xPerRow,
                xPerColumn,
                xPerRow,
                y0 + column * yPerColumn + row * yPerRow,
                yPerColumn,
                yPerRow);
    }

    boolean isInvertible() {
        double area = xPerColumn * yPerRow - xPerRow * yPerColumn;
        return Double.isFinite(x0 + y0 + area) && area != 0;
    }
}
