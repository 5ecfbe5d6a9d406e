package org.geofuse.internal.server;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.MimeTypes;
import org.geofuse.internal.server.ows.OwsException;
import org.geofuse.internal.server.ows.Reply;

/** The files of the web page, which are the class path's resources below geofuse/. */
final class WebPage {

    /** No segment starts with a dot, so no name leaves the folder. */
    private static final Pattern FILE = Pattern.compile("(?:[\\w-][\\w.-]*+/)*+[\\w-]++(?:\\.[\\w-]++)++");

    private WebPage() {}

    static Reply file(String path) throws IOException {
        String name = path.isEmpty() ? "index.html" : path;
        if (FILE.matcher(name).matches()) {
            try (InputStream in = WebPage.class.getResourceAsStream("/geofuse/" + name)) {
                if (in != null) {
                    return Reply.bytes(type(name), in.readAllBytes());
                }
            }
        }
        throw OwsException.http(404, "The web page has no such file.");
    }

    private static String type(String name) {
        String type = MimeTypes.DEFAULTS.getMimeByExtension(name);
        if (type == null) {
            return "application/octet-stream";
        }
        return type.startsWith("text/") ? type + "; charset=UTF-8" : type;
    }
}
