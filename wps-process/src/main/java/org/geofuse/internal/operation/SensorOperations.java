package org.geofuse.internal.operation;

import java.util.List;

/** What can be learned about a sensor. */
final class SensorOperations {

    private SensorOperations() {}

    static List<Operation> all() {
        return List.of();
    }
}
