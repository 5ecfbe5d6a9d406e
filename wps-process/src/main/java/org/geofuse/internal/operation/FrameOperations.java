package org.geofuse.internal.operation;

import java.util.List;

/** Super-resolution and registration. */
final class FrameOperations {

    private FrameOperations() {}

    static List<Operation> all() {
        return List.of();
    }
}
