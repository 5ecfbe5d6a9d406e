package org.geofuse.internal.server;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ProxyInputStream;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.BufferUtil;
import org.geofuse.internal.server.catalog.DataDirectory;
import org.geofuse.internal.server.ows.Element;
import org.geofuse.internal.server.ows.Exchange;
import org.geofuse.internal.server.ows.OwsException;
import org.geofuse.internal.server.ows.Query;
import org.geofuse.internal.server.ows.XmlReader;
import org.jspecify.annotations.Nullable;

/** One request on Jetty, with its size limit and its scratch files. */
final class HttpExchange implements Exchange, AutoCloseable {

    private static final long MAX_DISCARDED_BYTES = 256L << 20;

    private final Request request;
    private final Response response;
    private final DataDirectory data;
    private final long maxBytes;
    private final InputStream body;
    private final List<Runnable> cleanUps = new ArrayList<>();
    private @Nullable Path folder;
    private int files;
    private long bytesRead;

    HttpExchange(Request request, Response response, DataDirectory data, long maxBytes) {
        this.request = request;
        this.response = response;
        this.data = data;
        this.maxBytes = maxBytes;
        this.body = Content.Source.asInputStream(request);
    }

    Element readXml(Runnable beforeUpload) throws IOException {
        checkSize(request.getLength());
        InputStream limited = new ProxyInputStream(body) {
            @Override
            protected void afterRead(int count) {
                bytesRead += Math.max(0, count);
                checkSize(bytesRead);
            }

            @Override
            protected void handleIOException(IOException e) {
                throw OwsException.http(400, "The request broke off before its end. Send it again.");
            }
        };
        return XmlReader.read(limited, () -> {
            beforeUpload.run();
            return newFile();
        });
    }

    private void checkSize(long bytes) {
        if (bytes > maxBytes) {
            throw new OwsException(
                    413,
                    "FileSizeExceeded",
                    null,
                    "The request is over the limit of " + (maxBytes >> 20)
                            + " MB. Put large files in the data directory and refer to them as layers, or raise"
                            + " --max-request-mb.");
        }
    }

    /** Many clients read no answer until they have sent everything, and would see only a broken connection. */
    void discardBody() {
        boolean waitsForConsent = bytesRead == 0 && request.getHeaders().contains(HttpHeader.EXPECT);
        if (!waitsForConsent && request.getLength() - bytesRead <= MAX_DISCARDED_BYTES) {
            try {
                IOUtils.skip(body, MAX_DISCARDED_BYTES);
            } catch (IOException | RuntimeException e) {
                closeAfterReply();
            }
        }
    }

    @Override
    public Query query() {
        return new Query(request.getHttpURI().getQuery());
    }

    @Override
    public String baseUrl() {
        boolean secure = "https".equals(request.getHeaders().get(HttpHeader.X_FORWARDED_PROTO));
        return (secure ? "https://" : "http://") + request.getHttpURI().getAuthority() + Router.ROOT;
    }

    @Override
    public Path newFile() {
        return folder().resolve("request-" + ++files + ".tif");
    }

    @Override
    public Path takeFolder() {
        Path taken = folder();
        folder = null;
        return taken;
    }

    private Path folder() {
        try {
            if (folder == null) {
                folder = data.newScratchFolder();
            }
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Jetty does not read while a request is handled, so only a read of our own shows that the client has gone. */
    @Override
    public boolean isAbandoned() {
        try {
            int count = request.getConnectionMetaData()
                    .getConnection()
                    .getEndPoint()
                    .fill(BufferUtil.allocate(1));
            if (count > 0) {
                closeAfterReply(); // That byte began a pipelined request, which the client will now send again.
            }
            return count < 0;
        } catch (IOException e) {
            return true;
        }
    }

    private void closeAfterReply() {
        response.getHeaders().put(HttpHeader.CONNECTION, "close");
    }

    @Override
    public void afterReply(Runnable cleanUp) {
        cleanUps.add(cleanUp);
    }

    @Override
    public void close() {
        cleanUps.forEach(Runnable::run);
        if (folder != null) {
            DataDirectory.delete(folder);
        }
    }
}
