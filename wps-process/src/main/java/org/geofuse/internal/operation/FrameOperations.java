package org.geofuse.internal.operation;

import java.util.List;
import java.util.stream.Stream;
import org.geofuse.internal.frames.SuperResolvers;

/** Super-resolution and registration. */
final class FrameOperations {

    private FrameOperations() {}

    static List<Operation> all() {
        return Stream.<Operation>concat(
                        SuperResolvers.all().stream().map(SuperResolveOperation::new),
                        Stream.of(new CoregisterOperation()))
                .toList();
    }
}
