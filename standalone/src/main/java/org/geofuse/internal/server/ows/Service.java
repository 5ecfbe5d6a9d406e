package org.geofuse.internal.server.ows;

import java.io.IOException;

/** One OGC service. */
public interface Service {

    Reply get(Exchange exchange) throws IOException;

    /** Called before an inline file is stored, so that a request with no prospect is refused before it fills the disk. */
    default void checkRoom() {}

    default Reply post(Exchange exchange, Element request) throws IOException {
        throw OwsException.unsupported(request.name(), "GET for this service");
    }

    /** The failure in this service's own format. */
    default Reply report(Query query, OwsException failure) {
        return ExceptionReports.ows1(failure);
    }
}
