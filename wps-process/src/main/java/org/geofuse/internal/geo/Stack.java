package org.geofuse.internal.geo;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.geofuse.internal.engine.FusionException;
import org.geofuse.internal.engine.Report;
import org.geofuse.internal.geotiff.Band;
import org.geofuse.internal.geotiff.SampleType;
import org.geofuse.internal.raster.Plane;
import org.geofuse.internal.raster.Raster;
import org.geofuse.internal.raster.Window;

/** Joins the bands of several rasters into one. */
public final class Stack {

    private Stack() {}

    /** The bands in the order given, on the grid of the first of the finest parts, in a type that holds them all. */
    public static GeoRaster of(List<GeoRaster> parts, Report report) {
        GeoRaster first = parts.get(0);
        if (parts.size() == 1) {
            return first;
        }
        GeoRaster grid = finest(parts);
        Window bounds = grid.pixels().bounds();
        List<Raster> layers =
                parts.stream().map(part -> onto(grid, part, report)).toList();
        List<Band> bands = parts.stream().flatMap(part -> part.bands().stream()).toList();
        Raster pixels = Raster.computed(
                bounds,
                bands.size(),
                window -> layers.stream()
                        .flatMap(layer -> Arrays.stream(layer.read(window)))
                        .toArray(Plane[]::new));
        SampleType type = parts.stream().map(GeoRaster::type).reduce(first.type(), Stack::common);
        boolean oneMarker = parts.stream().allMatch(part -> Objects.equals(part.noData(), first.noData()));
        String label = first.label() + " (and " + (parts.size() - 1) + " more)";
        return new GeoRaster(label, pixels, grid.georeference(), bands, type, oneMarker ? first.noData() : null);
    }

    private static GeoRaster finest(List<GeoRaster> parts) {
        GeoRaster finest = parts.get(0);
        for (GeoRaster part : parts.subList(1, parts.size())) {
            Alignment alignment = Alignment.of(part, finest, new Report());
            if (alignment.x().scale() * alignment.y().scale() < 0.9) {
                finest = part;
            }
        }
        return finest;
    }

    private static Raster onto(GeoRaster grid, GeoRaster part, Report report) {
        Window bounds = grid.pixels().bounds();
        if (Objects.equals(part.georeference(), grid.georeference())
                && part.pixels().bounds().equals(bounds)) {
            return part.pixels();
        }
        Alignment alignment = Alignment.of(part, grid, report);
        if (Math.max(alignment.x().scale(), alignment.y().scale()) > 1000) {
            throw FusionException.of(
                    "%s and %s cannot be bands of one image, since their pixel sizes differ so much.",
                    part.label(), grid.label());
        }
        if (!alignment.isWholeShift()) {
            report.warn("%s lies on another grid than %s, and was resampled to it.", part.label(), grid.label());
        }
        return alignment.over(bounds);
    }

    private static SampleType common(SampleType a, SampleType b) {
        if (a == b) {
            return a;
        }
        return Arrays.stream(SampleType.values())
                .filter(type -> covers(type, a) && covers(type, b))
                .min((one, other) -> Double.compare(one.max(), other.max()))
                .orElse(SampleType.FLOAT64);
    }

    private static boolean covers(SampleType wide, SampleType narrow) {
        return wide.min() <= narrow.min() && wide.max() >= narrow.max();
    }
}
