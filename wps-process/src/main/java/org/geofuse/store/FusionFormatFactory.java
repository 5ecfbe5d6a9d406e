package org.geofuse.store;

import org.geofuse.internal.store.RecipeFormat;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.grid.io.GridFormatFactorySpi;

/** Offers GeoTools and GeoServer the raster format "GeoFuse": a recipe file that is sharpened as it is read. */
public final class FusionFormatFactory implements GridFormatFactorySpi {

    @Override
    public AbstractGridFormat createFormat() {
        return new RecipeFormat();
    }

    @Override
    public boolean isAvailable() {
        return true;
    }
}
