package org.geofuse.internal.server;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.geofuse.internal.server.catalog.DataDirectory;
import org.geofuse.internal.server.ows.Element;
import org.geofuse.internal.server.ows.ExceptionReports;
import org.geofuse.internal.server.ows.Failures;
import org.geofuse.internal.server.ows.OwsException;
import org.geofuse.internal.server.ows.Reply;
import org.geofuse.internal.server.ows.Service;

/** Leads each request past the guard to its service, and turns every failure into that service's report. */
final class Router extends Handler.Abstract {

    static final String ROOT = "/geoserver/";

    private static final String PAGE = ROOT + "geofuse/";
    private static final Set<String> WAYS_TO_PAGE = Set.of("/", "/geoserver", ROOT, ROOT + "geofuse");
    private static final Pattern ENDPOINT = Pattern.compile(ROOT + "(?:[\\w.-]+/)?(ows|wps|wms|wcs)/?");

    /** GeoServer's default, so that a page that works here works there. */
    private static final String CONTENT_POLICY = "base-uri 'self'; form-action 'self'; default-src 'none';"
            + " child-src 'self'; connect-src 'self'; font-src 'self'; img-src 'self' data:;"
            + " style-src 'self' 'unsafe-inline'; script-src 'self'; frame-ancestors 'self';";

    private final Map<String, Service> services;
    private final Guard guard;
    private final DataDirectory data;
    private final Failures failures;
    private final long maxRequestBytes;
    private final WarmUp warmUp = new WarmUp();

    Router(Map<String, Service> services, Guard guard, DataDirectory data, Failures failures, long maxRequestBytes) {
        this.services = services;
        this.guard = guard;
        this.data = data;
        this.failures = failures;
        this.maxRequestBytes = maxRequestBytes;
    }

    @Override
    protected void doStart() throws Exception {
        warmUp.start();
        super.doStart();
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        request.addIdleTimeoutListener(timeout -> false); // A job may be silent for long; stalled I/O still fails.
        try (HttpExchange exchange = new HttpExchange(request, response, data, maxRequestBytes)) {
            Reply reply;
            try {
                reply = route(request, response, exchange);
            } catch (IOException | RuntimeException | VirtualMachineError e) {
                reply = ExceptionReports.ows1(refusal(e));
            }
            exchange.discardBody();
            send(reply, response);
        } catch (IOException e) {
            callback.failed(new EofException(e)); // The client has gone, or a result expired: nothing to log.
            return true;
        }
        callback.succeeded();
        return true;
    }

    private Reply route(Request request, Response response, HttpExchange exchange) throws IOException {
        String path = Objects.requireNonNullElse(request.getHttpURI().getCanonicalPath(), "");
        Matcher endpoint = ENDPOINT.matcher(path);
        boolean page = !endpoint.matches();
        guard.check(request.getHeaders(), page);
        boolean post = request.getMethod().equals("POST") && !page;
        if (!post && !Set.of("GET", "HEAD").contains(request.getMethod())) {
            response.getHeaders().put(HttpHeader.ALLOW, page ? "GET, HEAD" : "GET, HEAD, POST");
            throw OwsException.http(405, "Use GET, or POST an XML request to " + exchange.baseUrl() + "ows.");
        }
        if (!page) {
            return call(endpoint.group(1), post, exchange);
        }
        if (WAYS_TO_PAGE.contains(path)) {
            response.getHeaders().put(HttpHeader.LOCATION, PAGE);
            return new Reply(302, "text/plain", 0, "", out -> {});
        }
        if (path.startsWith(PAGE)) {
            return WebPage.file(path.substring(PAGE.length()));
        }
        throw OwsException.http(404, "Nothing is here. The services are at " + exchange.baseUrl() + "ows.");
    }

    private Reply call(String endpoint, boolean post, HttpExchange exchange) throws IOException {
        Element document = post ? exchange.readXml(() -> services.values().forEach(Service::checkRoom)) : null;
        String name = exchange.query().get("service", endpoint);
        if (document != null && !document.attribute("service").isEmpty()) {
            name = document.attribute("service");
        } else if (document != null && document.name().equals("Execute")) {
            name = "wps";
        }
        Service service = services.get(name.toLowerCase(Locale.ROOT));
        if (service == null) {
            String code = name.equals("ows") ? "MissingParameterValue" : "InvalidParameterValue";
            throw OwsException.coded(code, "service", "Name a service: service=WPS, WMS or WCS.");
        }
        warmUp.await();
        try {
            return document == null ? service.get(exchange) : service.post(exchange, document);
        } catch (IOException | RuntimeException | VirtualMachineError e) {
            return service.report(exchange.query(), refusal(e));
        }
    }

    private OwsException refusal(Throwable failure) {
        return failure instanceof OwsException refused ? refused : OwsException.http(200, failures.describe(failure));
    }

    /** Stands in for Jetty's error page, which would show an exception and repeat the request. */
    static boolean refuseMalformed(Request request, Response response, Callback callback) throws IOException {
        int status = response.getStatus();
        String text = "The HTTP request was refused: " + HttpStatus.getMessage(status) + ".";
        send(ExceptionReports.ows1(OwsException.http(status, text)), response);
        callback.succeeded();
        return true;
    }

    private static void send(Reply reply, Response response) throws IOException {
        response.setStatus(reply.status());
        HttpFields.Mutable headers = response.getHeaders()
                .put(HttpHeader.CONTENT_TYPE, reply.type())
                .put(HttpHeader.CACHE_CONTROL, "no-cache")
                .put("Content-Security-Policy", CONTENT_POLICY)
                .put("Cross-Origin-Resource-Policy", "same-origin")
                .put("X-Content-Type-Options", "nosniff");
        if (reply.length() >= 0) {
            headers.put(HttpHeader.CONTENT_LENGTH, reply.length());
        }
        if (!reply.fileName().isEmpty()) {
            headers.put("Content-Disposition", "attachment; filename=" + reply.fileName());
        }
        if (reply.status() == HttpStatus.UNAUTHORIZED_401) {
            headers.put(HttpHeader.WWW_AUTHENTICATE, "Basic realm=\"GeoFuse\", charset=\"UTF-8\"");
        }
        // Closed only on success: closing would mark a broken body as complete.
        OutputStream out = new BufferedOutputStream(Content.Sink.asOutputStream(response), 1 << 16);
        reply.body().writeTo(out);
        out.close();
    }
}
