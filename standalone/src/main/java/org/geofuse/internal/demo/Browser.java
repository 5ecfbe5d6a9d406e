package org.geofuse.internal.demo;

import java.io.Console;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Opens a page for a person who sits at this machine. */
final class Browser {

    private Browser() {}

    /** Does nothing in a script, over SSH or without a desktop. */
    static void open(String page) {
        List<String> command = command(page, System.getProperty("os.name", ""), System.getenv());
        if (!hasTerminal() || command.isEmpty()) {
            return;
        }
        try {
            new ProcessBuilder(command)
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            // The address has been printed, which is all that is left to do.
        }
    }

    /** Some versions of Java after 17 have a console even in a pipe, and a method that tells. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    /** Empty if there is no desktop to open the page on. */
    static List<String> command(String page, String system, Map<String, String> environment) {
        String name = system.toLowerCase(Locale.ROOT);
        if (environment.containsKey("SSH_CONNECTION") || environment.containsKey("CI")) {
            return List.of();
        }
        if (name.startsWith("windows")) {
            return List.of("rundll32", "url.dll,FileProtocolHandler", page);
        }
        if (name.startsWith("mac")) {
            return List.of("open", page);
        }
        String display = environment.getOrDefault("DISPLAY", "") + environment.getOrDefault("WAYLAND_DISPLAY", "");
        return display.isEmpty() ? List.of() : List.of("xdg-open", page);
    }
}
