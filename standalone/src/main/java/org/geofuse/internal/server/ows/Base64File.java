package org.geofuse.internal.server.ows;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;

/** Decodes base64 text into a file as it arrives. */
final class Base64File implements Closeable {

    private final Path path;
    private final OutputStream out;
    private final byte[] pending = new byte[1 << 16];
    private int count;

    Base64File(Path path) throws IOException {
        this.path = path;
        this.out = Files.newOutputStream(path);
    }

    void append(char[] text, int start, int length) throws IOException {
        for (int i = start; i < start + length; i++) {
            char letter = text[i];
            if (letter > ' ') {
                pending[count++] = (byte) Math.min(letter, 127);
                if (count == pending.length) {
                    drain();
                }
            }
        }
    }

    Path finish() throws IOException {
        drain();
        close();
        return path;
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private void drain() throws IOException {
        try {
            out.write(Base64.getDecoder().decode(Arrays.copyOf(pending, count)));
            count = 0;
        } catch (IllegalArgumentException e) {
            throw OwsException.invalid("ComplexData", "An inline input is not valid base64. Encode the file again.");
        }
    }
}
