package org.geofuse.internal.server;

import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Runs the embedded server until the process is told to stop. */
@Command(
        name = "serve",
        sortOptions = false,
        description = "Serves the processes (WPS), a folder of layers (WMS, WCS) and the web page.")
public final class ServeCommand implements Callable<Integer> {

    @Mixin
    private ServerOptions options = new ServerOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() throws InterruptedException {
        options.credential = Objects.requireNonNullElse(System.getenv(ServerOptions.CREDENTIAL_VARIABLE), "");
        try (EmbeddedServer server = EmbeddedServer.start(options)) {
            PrintWriter out = spec.commandLine().getOut();
            out.println("Web page       " + server.uri() + "geofuse/");
            out.println("WPS, WMS, WCS  " + server.uri() + "ows");
            out.println("Layers         " + options.data.toAbsolutePath().normalize());
            out.println("Press Ctrl+C to stop.");
            out.flush();
            server.join();
        }
        return 0;
    }
}
