package org.geofuse.internal.geotiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** Collects one image's tags and lays them out, little-endian. A tag without values is left out. */
final class DirectoryBuilder {

    private record Field(int type, byte[] bytes) {}

    private final boolean big;
    private final Map<Integer, Field> fields = new TreeMap<>();

    DirectoryBuilder(boolean big) {
        this.big = big;
    }

    static ByteBuffer header(boolean big, long firstDirectory) {
        ByteBuffer header = allocate(big ? 16 : 8).putShort((short) 0x4949);
        if (big) {
            header.putShort((short) Tag.BIG_MAGIC).putInt(8).putLong(firstDirectory);
        } else {
            header.putShort((short) Tag.CLASSIC_MAGIC).putInt((int) firstDirectory);
        }
        return header.flip();
    }

    void shorts(int tag, int... values) {
        ByteBuffer bytes = allocate(2 * values.length);
        for (int value : values) {
            bytes.putShort((short) value);
        }
        add(tag, Tag.TYPE_SHORT, bytes);
    }

    void repeat(int tag, int value, int count) {
        int[] values = new int[count];
        Arrays.fill(values, value);
        shorts(tag, values);
    }

    void number(int tag, int value) {
        add(tag, Tag.TYPE_LONG, allocate(4).putInt(value));
    }

    /** Offsets or sizes, as wide as the kind of file allows. */
    void words(int tag, long[] values) {
        ByteBuffer bytes = allocate(word() * values.length);
        for (long value : values) {
            putWord(bytes, value);
        }
        add(tag, big ? Tag.TYPE_LONG8 : Tag.TYPE_LONG, bytes);
    }

    void doubles(int tag, double... values) {
        ByteBuffer bytes = allocate(8 * values.length);
        bytes.asDoubleBuffer().put(values);
        add(tag, Tag.TYPE_DOUBLE, bytes);
    }

    void text(int tag, String text, Charset charset) {
        if (!text.isEmpty()) {
            byte[] bytes = text.getBytes(charset);
            add(tag, Tag.TYPE_ASCII, allocate(bytes.length + 1).put(bytes));
        }
    }

    /** The directory and its values, for an even position. Unless it is the last, the next must follow directly. */
    ByteBuffer build(long position, boolean last) {
        int valuesStart = (big ? 8 : 2) + fields.size() * (4 + 2 * word()) + word();
        int size = valuesStart;
        for (Field field : fields.values()) {
            size += field.bytes.length > word() ? even(field.bytes.length) : 0;
        }
        ByteBuffer out = allocate(size);
        if (big) {
            out.putLong(fields.size());
        } else {
            out.putShort((short) fields.size());
        }
        int free = valuesStart;
        for (Map.Entry<Integer, Field> entry : fields.entrySet()) {
            Field field = entry.getValue();
            out.putShort(entry.getKey().shortValue()).putShort((short) field.type);
            putWord(out, field.bytes.length / Tag.sizeOf(field.type));
            if (field.bytes.length > word()) {
                putWord(out, position + free);
                out.put(free, field.bytes);
                free += even(field.bytes.length);
            } else {
                out.put(Arrays.copyOf(field.bytes, word()));
            }
        }
        putWord(out, last ? 0 : position + size);
        return out.clear();
    }

    private void add(int tag, int type, ByteBuffer values) {
        byte[] bytes = new byte[values.capacity()];
        values.get(0, bytes);
        if (bytes.length > 0) {
            fields.put(tag, new Field(type, bytes));
        }
    }

    private int word() {
        return big ? 8 : 4;
    }

    private void putWord(ByteBuffer out, long value) {
        if (big) {
            out.putLong(value);
        } else {
            out.putInt((int) value);
        }
    }

    private static int even(int length) {
        return length + (length & 1);
    }

    private static ByteBuffer allocate(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }
}
