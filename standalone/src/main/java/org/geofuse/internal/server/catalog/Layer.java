package org.geofuse.internal.server.catalog;

import java.nio.file.Path;
import java.util.Locale;

/** A GeoTIFF or a recipe in the data directory. */
public record Layer(String workspace, String name, Path file) {

    /** The name in WMS. */
    public String qualifiedName() {
        return workspace + ":" + name;
    }

    /** The name in WCS 2.0, which allows no colon. */
    public String coverageId() {
        return workspace + "__" + name;
    }

    public boolean isLive() {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".geofuse");
    }
}
