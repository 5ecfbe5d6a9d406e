package org.geofuse.internal.geotiff;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decoded blocks of all open files under one budget. The least recently used go first. */
final class BlockCache {

    static final BlockCache SHARED =
            new BlockCache(Math.min(Runtime.getRuntime().maxMemory() / 4, 512L << 20));

    private static final int ENTRY_OVERHEAD = 128;

    private record Key(Layout image, int block) {}

    /** Threads that want the same block wait for the one that decodes it. */
    private static final class Entry {
        private final long weight;
        private byte @Nullable [] bytes;

        Entry(long weight) {
            this.weight = weight;
        }

        synchronized byte[] get(Supplier<byte[]> decoder) {
            if (bytes == null) {
                bytes = decoder.get();
            }
            return bytes;
        }
    }

    private final long capacity;
    private final LinkedHashMap<Key, Entry> entries = new LinkedHashMap<>(64, 0.75f, true);
    private long used;

    BlockCache(long capacity) {
        this.capacity = capacity;
    }

    long capacity() {
        return capacity;
    }

    byte[] get(Layout image, int block, Supplier<byte[]> decoder) {
        return entry(new Key(image, block)).get(decoder);
    }

    synchronized void forget(Source source) {
        entries.keySet().removeIf(key -> key.image.source.equals(source));
        used = 0;
        for (Entry entry : entries.values()) {
            used += entry.weight;
        }
    }

    private synchronized Entry entry(Key key) {
        Entry entry = entries.get(key);
        if (entry == null) {
            entry = new Entry(key.image.decodedBytes(key.block) + ENTRY_OVERHEAD);
            used += entry.weight;
            for (Iterator<Entry> oldest = entries.values().iterator(); used > capacity && oldest.hasNext(); ) {
                used -= oldest.next().weight;
                oldest.remove();
            }
            entries.put(key, entry);
        }
        return entry;
    }
}
