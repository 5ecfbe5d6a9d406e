package org.geofuse.internal.operation;

import java.util.List;

/** Measuring results and comparing methods. */
final class QualityOperations {

    private QualityOperations() {}

    static List<Operation> all() {
        return List.of();
    }
}
