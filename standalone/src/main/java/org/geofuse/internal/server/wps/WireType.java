package org.geofuse.internal.server.wps;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.geofuse.internal.server.ows.Reply;
import org.geotools.api.data.Parameter;
import org.geotools.coverage.grid.GridCoverage2D;
import org.locationtech.jts.geom.Geometry;

/** The Java types that the server can carry. A process that needs another is not offered. */
enum WireType {
    TEXT(String.class, ""),
    COVERAGE(GridCoverage2D.class, Reply.TIFF),
    SHAPE(Geometry.class, "application/wkt application/ewkt application/json");

    private final Class<?> javaType;
    private final String formats;

    WireType(Class<?> javaType, String formats) {
        this.javaType = javaType;
        this.formats = formats;
    }

    static Optional<WireType> find(Parameter<?> parameter) {
        return Arrays.stream(values())
                .filter(type -> type.javaType == parameter.type)
                .findFirst();
    }

    static WireType of(Parameter<?> parameter) {
        return find(parameter).orElseThrow();
    }

    /** MIME types, the default first; none for a literal. */
    List<String> formats() {
        return formats.isEmpty() ? List.of() : List.of(formats.split(" ", 0));
    }
}
