package org.geofuse.internal.server.ows;

import java.util.Objects;

/** The ExceptionReport of OWS Common. */
public final class ExceptionReports {

    private ExceptionReports() {}

    public static Reply ows1(OwsException failure) {
        return write(new XmlWriter(), XmlWriter.OWS_1, "1.1.0", failure).reply(failure.status(), "application/xml");
    }

    public static XmlWriter write(XmlWriter xml, String namespace, String version, OwsException failure) {
        String locator = Objects.requireNonNullElse(failure.locator(), "");
        return xml.start("ows:ExceptionReport", "xmlns:ows", namespace, "version", version)
                .start("ows:Exception", "exceptionCode", failure.code(), "locator", locator)
                .text("ows:ExceptionText", String.valueOf(failure.getMessage()))
                .end()
                .end();
    }
}
