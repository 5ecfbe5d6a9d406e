package org.geofuse.internal.geotiff;

import java.io.Serializable;
import org.geofuse.internal.filter.Affine;

/** From pixel corners to map coordinates, with the six numbers in GDAL's order. x is easting or longitude. */
public record GeoTransform(double x0, double xPerColumn, double xPerRow, double y0, double yPerColumn, double yPerRow)
        implements Serializable {

    public static GeoTransform of(Affine map) {
        return new GeoTransform(map.x0(), map.xx(), map.xy(), map.y0(), map.yx(), map.yy());
    }

    public Affine toAffine() {
        return new Affine(x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow);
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
}
