package org.geofuse.internal.geotiff;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geofuse.internal.engine.FusionException;

/**
 * Positional reads of one file from many threads, and the messages about that file.
 *
 * <p>Interrupting a thread closes the channel that it is reading. A second handle, which takes turns but ignores
 * interrupts, then serves everybody. It is opened at the start, so that it is the same file.
 */
final class Source implements Closeable {

    private final String label;
    private final FileChannel channel;
    private final RandomAccessFile spare;
    private final long size;
    private volatile boolean closed;

    private Source(String label, FileChannel channel, RandomAccessFile spare) throws IOException {
        this.label = label;
        this.channel = channel;
        this.spare = spare;
        this.size = spare.length();
    }

    static Source open(Path file, String label) {
        if (Files.isDirectory(file)) {
            throw FusionException.of("%s is a folder. Name a GeoTIFF file.", label);
        }
        if (!Files.isRegularFile(file)) {
            throw FusionException.of(
                    Files.exists(file)
                            ? "%s is not an ordinary file. Save it as one first."
                            : "%s does not exist. Check the name and the folder.",
                    label);
        }
        try {
            FileChannel channel = FileChannel.open(file);
            try {
                return new Source(label, channel, new RandomAccessFile(file.toFile(), "r"));
            } catch (IOException e) {
                channel.close();
                throw e;
            }
        } catch (IOException e) {
            throw unreadable(label, e);
        }
    }

    String label() {
        return label;
    }

    long size() {
        return size;
    }

    /** Throws unless the file holds all these bytes. */
    void require(long position, long length) {
        if (position < 0 || length < 0) {
            throw damaged("an offset is out of range");
        }
        if (length > size - position) {
            throw cutOff();
        }
    }

    ByteBuffer read(long position, int length) {
        require(position, length);
        ByteBuffer buffer = ByteBuffer.allocate(length);
        read(position, buffer);
        return buffer.flip();
    }

    /** Fills what remains of the buffer. */
    void read(long position, ByteBuffer target) {
        int start = target.position();
        try {
            if (!channel.isOpen() || Thread.currentThread().isInterrupted() || !readChannel(position, target)) {
                readSpare(position, target.position(start));
            }
        } catch (EOFException e) {
            throw cutOff();
        } catch (IOException e) {
            throw closed
                    ? FusionException.of("%s was closed while it was being read. Try again.", label)
                    : unreadable(label, e);
        }
    }

    private boolean readChannel(long position, ByteBuffer target) throws IOException {
        long origin = position - target.position();
        try {
            while (target.hasRemaining()) {
                if (channel.read(target, origin + target.position()) < 0) {
                    throw new EOFException();
                }
            }
            return true;
        } catch (ClosedChannelException e) {
            return false;
        }
    }

    private void readSpare(long position, ByteBuffer target) throws IOException {
        byte[] bytes = new byte[target.remaining()];
        synchronized (spare) {
            spare.seek(position);
            spare.readFully(bytes);
        }
        target.put(bytes);
    }

    FusionException damaged(String detail) {
        return FusionException.of("%s is damaged: %s. Copy, download or export it again.", label, detail);
    }

    /** For a sound file in a form that GDAL can turn into one that we read. */
    FusionException unsupported(String what, String options) {
        return FusionException.of(
                "%s %s, which GeoFuse cannot read. Convert it first: gdal_translate %s INPUT converted.tif",
                label, what, options);
    }

    private FusionException cutOff() {
        return FusionException.of(
                "%s is cut off: it ends before its image does. Copy, download or export it again.", label);
    }

    private static FusionException unreadable(String label, IOException cause) {
        return FusionException.of(
                "%s cannot be read (%s). Check its permissions and its disk.", label, IoFailures.reason(cause));
    }

    @Override
    public void close() {
        closed = true;
        synchronized (spare) {
            try (spare) {
                channel.close();
            } catch (IOException e) {
                // Nothing was written, so nothing is lost.
            }
        }
    }
}
