package org.geofuse.internal.geotiff;

import java.util.Arrays;
import java.util.zip.DataFormatException;

/** The LZW of TIFF 6.0, section 13: codes of 9 to 12 bits, high bit first, that widen one code early. */
final class Lzw {

    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int FIRST_FREE = 258;
    private static final int TABLE_SIZE = 4096;
    private static final int HASH_BITS = 14;

    private final byte[] output;
    private int length;
    private int pending;
    private int pendingBits;

    private Lzw(int capacity) {
        output = new byte[capacity];
    }

    /** Returns the number of bytes decoded. Every table entry is a run of bytes that the output already holds. */
    static int decode(byte[] stored, byte[] decoded) throws DataFormatException {
        int[] starts = new int[TABLE_SIZE];
        int[] lengths = new int[TABLE_SIZE];
        int free = FIRST_FREE;
        int previousLength = 0;
        int buffer = 0;
        int buffered = 0;
        int in = 0;
        int out = 0;
        while (out < decoded.length) {
            int width = widthFor(free + 1);
            for (; buffered < width && in < stored.length; buffered += 8) {
                buffer = (buffer << 8) | (stored[in++] & 0xff);
            }
            buffered -= width;
            int code = buffered < 0 ? END : (buffer >>> buffered) & ((1 << width) - 1);
            if (code == END) {
                break;
            }
            if (code == CLEAR) {
                free = FIRST_FREE;
                previousLength = 0;
                continue;
            }
            if (previousLength > 0 && free < TABLE_SIZE) {
                starts[free] = out - previousLength;
                lengths[free++] = previousLength + 1;
            }
            if (code < CLEAR) {
                decoded[out++] = (byte) code;
                previousLength = 1;
            } else if (code < free) {
                previousLength = Math.min(lengths[code], decoded.length - out);
                // Byte by byte, since the newest entry ends with the first byte that is copied.
                for (int from = starts[code], end = out + previousLength; out < end; ) {
                    decoded[out++] = decoded[from++];
                }
            } else {
                throw new DataFormatException("undefined code");
            }
        }
        return out;
    }

    /** The block must not be empty. */
    static byte[] encode(byte[] block) {
        Lzw codes = new Lzw(block.length * 3 / 2 + block.length / 1024 + 16);
        // An open hash table; each slot holds a string (prefix code and byte) above its 12-bit code, or 0.
        int[] slots = new int[1 << HASH_BITS];
        int free = FIRST_FREE;
        codes.put(CLEAR, free);
        int prefix = block[0] & 0xff;
        for (int i = 1; i < block.length; i++) {
            int next = block[i] & 0xff;
            int string = (prefix << 8) | next;
            int slot = (string * 0x9e3779b1) >>> (32 - HASH_BITS);
            while (slots[slot] != 0 && (slots[slot] >>> 12) != string) {
                slot = (slot + 1) & (slots.length - 1);
            }
            if (slots[slot] != 0) {
                prefix = slots[slot] & (TABLE_SIZE - 1);
                continue;
            }
            codes.put(prefix, free);
            slots[slot] = (string << 12) | free++;
            prefix = next;
            if (free == TABLE_SIZE - 2) {
                codes.put(CLEAR, free);
                Arrays.fill(slots, 0);
                free = FIRST_FREE;
            }
        }
        codes.put(prefix, free);
        codes.put(END, free + 1);
        if (codes.pendingBits > 0) {
            codes.output[codes.length++] = (byte) (codes.pending << (8 - codes.pendingBits));
        }
        return Arrays.copyOf(codes.output, codes.length);
    }

    private void put(int code, int free) {
        int width = widthFor(free);
        pending = (pending << width) | code;
        for (pendingBits += width; pendingBits >= 8; pendingBits -= 8) {
            output[length++] = (byte) (pending >>> (pendingBits - 8));
        }
    }

    private static int widthFor(int free) {
        return Math.min(12, 32 - Integer.numberOfLeadingZeros(free));
    }
}
