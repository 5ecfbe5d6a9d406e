package org.geofuse.internal.operation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.geofuse.internal.geo.GeoRaster;

/** The rasters of a job, by the name of their {@link RasterInput}. */
public record Inputs(Map<String, List<GeoRaster>> rasters) {

    public Inputs {
        rasters = Map.copyOf(rasters);
    }

    /** Empty if none was given. */
    public List<GeoRaster> all(String name) {
        return rasters.getOrDefault(name, List.of());
    }

    public Optional<GeoRaster> find(String name) {
        return all(name).stream().findFirst();
    }

    /** The raster of a required input. */
    public GeoRaster one(String name) {
        return find(name).orElseThrow(() -> new IllegalStateException("no input " + name));
    }
}
