package org.geofuse.internal.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.geofuse.internal.cli.Cli;

/** A server on a free loopback port. */
record TestServer(EmbeddedServer server, Client client, Path data) implements AutoCloseable {

    static TestServer on(Path data) {
        return on(data, options -> {});
    }

    static TestServer on(Path data, Consumer<ServerOptions> change) {
        ServerOptions options = new ServerOptions();
        options.data = data;
        options.port = 0;
        change.accept(options);
        EmbeddedServer server = EmbeddedServer.start(options);
        return new TestServer(server, new Client(server.uri() + "ows", options.credential), data);
    }

    /** What {@code geofuse sharpen} makes of the pair. */
    static Tiff sharpenedByCommand(Tiff pan, Tiff ms, Path folder) throws IOException {
        Path result = folder.resolve("by-command.tif");
        String panFile = pan.save(folder.resolve("pan.tif")).toString();
        String msFile = ms.save(folder.resolve("ms.tif")).toString();
        StringWriter printed = new StringWriter();
        PrintWriter out = new PrintWriter(printed, true);
        int status = Cli.run(out, out, "sharpen", "--pan", panFile, "--ms", msFile, "-o", result.toString());
        assertThat(status).as(printed.toString()).isZero();
        return Tiff.read(Files.readAllBytes(result));
    }

    /** The folders of unfinished requests and of stored results. */
    List<Path> scratch() throws IOException {
        try (Stream<Path> entries = Files.list(data.resolve(".geofuse-server/scratch"))) {
            return entries.toList();
        }
    }

    /** Sends these bytes as they are, which no HTTP library would, and leaves the connection open. */
    Socket send(String http) throws IOException {
        Socket socket = new Socket(server.uri().getHost(), server.uri().getPort());
        socket.getOutputStream().write(http.getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    String rawGet(String target, String host) throws IOException {
        try (Socket socket = send("GET " + target + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")) {
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @Override
    public void close() {
        server.close();
    }
}
