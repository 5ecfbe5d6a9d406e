package org.geofuse.internal.server.wms;

import org.geofuse.internal.server.catalog.Placement;
import org.geofuse.internal.server.ows.Query;

/** What differs between the two versions of WMS. */
enum WmsVersion {
    V111("1.1.1", "SRS"),
    V130("1.3.0", "CRS");

    final String number;
    final String crsKey;

    WmsVersion(String number, String crsKey) {
        this.number = number;
        this.crsKey = crsKey;
    }

    static WmsVersion of(Query query) {
        return query.get("version", V130.number).compareTo("1.3") < 0 ? V111 : V130;
    }

    boolean isNorthFirst(int epsg) {
        return this == V130 && Placement.isNorthFirst(epsg);
    }
}
