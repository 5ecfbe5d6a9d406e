package org.geofuse.internal.coverage;

import java.awt.Image;
import java.awt.image.RenderedImage;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;

/**
 * The properties of a coverage whose types belong to the imaging library. That is JAI up to GeoServer 2.27 and ImageN
 * after it, with the same methods in other packages, so they are bound at run time.
 */
final class ImagingProperties {

    /** The values from {@code low} to {@code high} are missing. */
    record Missing(double low, double high) {}

    private ImagingProperties() {}

    /** One value for all bands, or one a band; empty if none is declared. */
    static List<Missing> noData(GridCoverage2D coverage) {
        Object property = property(coverage, "GC_NODATA");
        if (property == null) {
            return List.of();
        }
        if (property instanceof Number value) {
            return List.of(new Missing(value.doubleValue(), value.doubleValue()));
        }
        Object range = call(property, "getAsRange");
        if (range != null
                && call(range, "getMin") instanceof Number low
                && call(range, "getMax") instanceof Number high
                && low.doubleValue() < high.doubleValue()) {
            double from = low.doubleValue();
            double to = high.doubleValue();
            return List.of(new Missing(
                    Boolean.FALSE.equals(call(range, "isMinIncluded")) ? Math.nextUp(from) : from,
                    Boolean.FALSE.equals(call(range, "isMaxIncluded")) ? Math.nextDown(to) : to));
        }
        return call(property, "getAsArray") instanceof double[] values
                ? Arrays.stream(values)
                        .mapToObj(value -> new Missing(value, value))
                        .toList()
                : List.of();
    }

    /** A one-band image in the coverage's pixel coordinates: pixels outside it, or zero in it, are missing. */
    static Optional<RenderedImage> regionOfInterest(GridCoverage2D coverage) {
        Object region = property(coverage, "GC_ROI");
        return region != null && call(region, "getAsImage") instanceof RenderedImage image
                ? Optional.of(image)
                : Optional.empty();
    }

    /** GDAL's band descriptions, which GeoTools' readers keep in this property alone. */
    static List<String> gdalBandNames(GridCoverage2D coverage) {
        Object dataset = property(coverage, "PamDataset");
        return dataset != null && call(dataset, "getPAMRasterBand") instanceof List<?> bands
                ? bands.stream().map(ImagingProperties::description).toList()
                : List.of();
    }

    private static String description(Object band) {
        Object metadata = call(band, "getMetadata");
        if (metadata != null && call(metadata, "getMDI") instanceof List<?> items) {
            for (Object item : items) {
                if ("DESCRIPTION".equals(call(item, "getKey")) && call(item, "getValue") instanceof String name) {
                    return name;
                }
            }
        }
        return "";
    }

    private static @Nullable Object property(GridCoverage2D coverage, String name) {
        Object value = coverage.getProperty(name);
        return Image.UndefinedProperty.equals(value) ? null : value;
    }

    /** Null if the object has no such method. */
    private static @Nullable Object call(Object target, String method) {
        try {
            return target.getClass().getMethod(method).invoke(target);
        } catch (NoSuchMethodException e) {
            return null;
        } catch (IllegalAccessException | InvocationTargetException e) {
            throw new IllegalStateException("cannot call " + method + " of " + target.getClass(), e);
        }
    }
}
