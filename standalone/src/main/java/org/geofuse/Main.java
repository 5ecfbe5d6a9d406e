package org.geofuse;

import java.io.PrintWriter;
import org.geofuse.internal.cli.Cli;

/** The {@code geofuse} command. */
public final class Main {

    private Main() {}

    @SuppressWarnings("DefaultCharset") // The terminal's own.
    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        System.exit(Cli.run(new PrintWriter(System.out, true), new PrintWriter(System.err, true), arguments));
    }
}
