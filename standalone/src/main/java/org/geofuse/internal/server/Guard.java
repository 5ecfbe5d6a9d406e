package org.geofuse.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Base64;
import java.util.Objects;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpFields;
import org.geofuse.internal.server.ows.OwsException;

/** Keeps strangers and other web sites out. */
final class Guard {

    /** Any other name could be an attacker's, pointed at loopback so that its page counts as our own origin. */
    private static final Pattern LOOPBACK = Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d{1,5})?");

    private static final String BASIC = "Basic ";

    private final byte[] token;

    /** With an empty credential, only requests that name a loopback host pass. */
    Guard(String credential) {
        token = Base64.getEncoder().encode(credential.getBytes(UTF_8));
    }

    /** Links from other sites may open the page, which does nothing by itself, but may not call a service. */
    void check(HttpFields headers, boolean page) {
        String host = header(headers, "Host");
        if (token.length == 0 && !LOOPBACK.matcher(host).matches()) {
            throw OwsException.http(403, "This server answers only as localhost or 127.0.0.1. Use one of those names.");
        }
        String origin = header(headers, "Origin");
        String site = header(headers, "Sec-Fetch-Site");
        boolean foreignOrigin =
                !origin.isEmpty() && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host);
        if (foreignOrigin || (!page && (site.equals("cross-site") || site.equals("same-site")))) {
            throw OwsException.http(403, "This server takes no requests from other web sites. Use its own page.");
        }
        if (token.length > 0 && !isAuthorized(header(headers, "Authorization"))) {
            throw OwsException.http(401, "This server needs a user name and password (HTTP Basic).");
        }
    }

    private boolean isAuthorized(String authorization) {
        return authorization.regionMatches(true, 0, BASIC, 0, BASIC.length())
                && MessageDigest.isEqual(
                        authorization.substring(BASIC.length()).strip().getBytes(UTF_8), token);
    }

    private static String header(HttpFields headers, String name) {
        return Objects.requireNonNullElse(headers.get(name), "");
    }
}
