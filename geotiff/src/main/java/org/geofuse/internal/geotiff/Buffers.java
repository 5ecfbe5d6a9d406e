package org.geofuse.internal.geotiff;

import java.nio.ByteBuffer;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/** A pool of direct buffers, which the system reads and writes without a further copy but which are slow to make. */
final class Buffers {

    /** At least one tile of one band of any type. */
    static final int SIZE = 512 << 10;

    private static final BlockingQueue<ByteBuffer> IDLE = new ArrayBlockingQueue<>(64);

    private Buffers() {}

    static ByteBuffer take() {
        ByteBuffer buffer = IDLE.poll();
        return buffer == null ? ByteBuffer.allocateDirect(SIZE) : buffer.clear();
    }

    /** A buffer that finds the pool full is left to the garbage collector. */
    static void give(ByteBuffer buffer) {
        IDLE.offer(buffer);
    }
}
