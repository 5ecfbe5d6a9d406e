package org.geofuse.internal.server.ows;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * An HTTP response, decided before its first byte is sent.
 *
 * @param length in bytes, or -1 if unknown
 * @param fileName to save it under, or empty
 */
public record Reply(int status, String type, long length, String fileName, Body body) {

    public static final String TIFF = "image/tiff";

    /** Writes the content. */
    @FunctionalInterface
    public interface Body {
        void writeTo(OutputStream out) throws IOException;
    }

    public static Reply bytes(String type, byte[] content) {
        return new Reply(200, type, content.length, "", out -> out.write(content));
    }

    public static Reply tiff(Path file, String name) throws IOException {
        String plainName = name.replaceAll("[^A-Za-z0-9_.-]", "_") + ".tif";
        return new Reply(200, TIFF, Files.size(file), plainName, out -> Files.copy(file, out));
    }
}
